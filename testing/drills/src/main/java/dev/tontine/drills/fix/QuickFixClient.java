package dev.tontine.drills.fix;

import static java.util.Objects.requireNonNull;

import dev.tontine.drills.DrillException;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.local.FixLogin;
import dev.tontine.transport.Address;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.Log;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** One QuickFIX/J session, validation on, that logs on to the next gateway when it loses one and never resets. */
public final class QuickFixClient implements AutoCloseable {
    private final SocketInitiator initiator;
    private final Session session;
    private volatile int logons;

    /** Receives the session's messages, on QuickFIX/J's threads. */
    public interface Listener {
        /** An application message, in sequence. */
        void onMessage(Fields message);

        /** A message with PossDupFlag (43), in sequence or not. */
        default void onPossibleDuplicate(Fields message) {}

        /** Either side has rejected a message. */
        void onReject(String message);
    }

    /**
     * Starts to log on.
     *
     * @param more QuickFIX/J settings beyond the defaults, such as those of TLS
     */
    public QuickFixClient(
            FixLogin login, FixVersion version, List<Address> gateways, Map<String, String> more, Listener listener) {
        SessionID id = new SessionID(version.beginString, login.name(), Policy.VENUE);
        SessionSettings settings = new SessionSettings();
        settings.setString(id, "ConnectionType", "initiator");
        settings.setBool(id, "NonStopSession", true);
        settings.setLong(id, "HeartBtInt", 30);
        settings.setLong(id, "ReconnectInterval", 1);
        settings.setLong(id, "LogonTimeout", 60);
        for (int i = 0; i < gateways.size(); i++) {
            String suffix = i == 0 ? "" : Integer.toString(i);
            settings.setString(id, "SocketConnectHost" + suffix, gateways.get(i).host());
            settings.setLong(id, "SocketConnectPort" + suffix, gateways.get(i).port());
        }
        more.forEach((key, value) -> settings.setString(id, key, value));
        try {
            Callbacks callbacks = new Callbacks(login, listener);
            initiator = new SocketInitiator(
                    callbacks, LockedStore::of, settings, any -> callbacks, new DefaultMessageFactory());
            initiator.start();
        } catch (ConfigError e) {
            throw new DrillException("QuickFIX/J refuses its settings: " + e.getMessage());
        }
        session = requireNonNull(Session.lookupSession(id));
    }

    public boolean isLoggedOn() {
        return session.isLoggedOn();
    }

    /** How many times the session has logged on. */
    public int logons() {
        return logons;
    }

    /** Sends a message. If the session is down it is stored, and goes in a resend. */
    public void send(Message message) {
        session.send(message);
    }

    /** Sends a message that has no repeating groups. */
    public void send(String type, Fields fields) {
        Message message = new Message();
        message.getHeader().setString(Tag.MSG_TYPE, type);
        for (int i = 0; i < fields.size(); i++) {
            message.setString(fields.tagAt(i), fields.valueAt(i));
        }
        send(message);
    }

    @Override
    public void close() {
        initiator.stop(true);
    }

    private static String typeOf(String message) {
        return Fields.parse(message).require(Tag.MSG_TYPE);
    }

    private final class Callbacks extends ApplicationAdapter implements Log {
        private final FixLogin login;
        private final Listener listener;

        Callbacks(FixLogin login, Listener listener) {
            this.login = login;
            this.listener = listener;
        }

        @Override
        public void toAdmin(Message message, SessionID id) {
            if (message.getHeader().getOptionalString(Tag.MSG_TYPE).equals(Optional.of(MsgType.LOGON))) {
                message.setString(Tag.USERNAME, login.name());
                message.setString(Tag.PASSWORD, login.password());
            }
        }

        @Override
        @SuppressWarnings("NonAtomicVolatileUpdate") // One thread calls it.
        public void onLogon(SessionID id) {
            logons++;
        }

        @Override
        public void fromApp(Message message, SessionID id) {
            listener.onMessage(Fields.parse(message.toRawString()));
        }

        @Override
        public void onIncoming(String message) {
            lookForReject(message);
            if (message.contains(Fields.SOH + "43=Y" + Fields.SOH) && !MsgType.isSessionLevel(typeOf(message))) {
                listener.onPossibleDuplicate(Fields.parse(message));
            }
        }

        @Override
        public void onOutgoing(String message) {
            lookForReject(message);
        }

        @Override
        public void onEvent(String text) {}

        @Override
        public void onErrorEvent(String text) {}

        @Override
        public void clear() {}

        private void lookForReject(String message) {
            String type = typeOf(message);
            if (type.equals(MsgType.REJECT) || type.equals(MsgType.BUSINESS_REJECT)) {
                listener.onReject(message.replace(Fields.SOH, '|'));
            }
        }
    }
}
