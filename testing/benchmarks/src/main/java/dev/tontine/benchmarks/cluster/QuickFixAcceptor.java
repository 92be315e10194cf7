package dev.tontine.benchmarks.cluster;

import dev.tontine.server.Ports;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.FixVersions;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.ThreadedSocketAcceptor;
import quickfix.field.ClOrdID;
import quickfix.field.MsgType;
import quickfix.field.Side;
import quickfix.field.Symbol;

/** A peer of the gateway: a QuickFIX/J acceptor, with a thread per session, that only acknowledges and syncs. */
public final class QuickFixAcceptor extends ApplicationAdapter {
    private QuickFixAcceptor() {}

    /** Arguments: a port, a store folder and the logins. Prints a line once listening, and exits at end of input. */
    public static void main(String[] args) throws ConfigError, IOException {
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "acceptor",
                        "NonStopSession", "Y",
                        "FileStorePath", args[1],
                        "FileStoreSync", "Y",
                        "SocketAcceptAddress", Ports.LOOPBACK,
                        "SocketAcceptPort", args[0],
                        "ValidateUserDefinedFields", "N")
                .forEach(settings::setString);
        Arrays.stream(args)
                .skip(2)
                .forEach(login -> settings.setString(
                        new SessionID(FixVersions.BEGINSTRING_FIX44, FixConnection.VENUE, login),
                        "Description",
                        login));
        new ThreadedSocketAcceptor(
                        new QuickFixAcceptor(),
                        new FileStoreFactory(settings),
                        settings,
                        new SLF4JLogFactory(settings),
                        new DefaultMessageFactory())
                .start();
        System.out.println("listening");
        System.in.readAllBytes();
        Runtime.getRuntime().halt(0);
    }

    @Override
    public void fromApp(Message request, SessionID session) throws FieldNotFound {
        Message report = new Message();
        report.getHeader().setString(MsgType.FIELD, MsgType.EXECUTION_REPORT);
        for (int tag : PhiladelphiaAcceptor.IDS) {
            report.setString(tag, request.getString(ClOrdID.FIELD));
        }
        for (int tag : PhiladelphiaAcceptor.ZEROS) {
            report.setString(tag, "0");
        }
        report.setString(Symbol.FIELD, request.getString(Symbol.FIELD));
        report.setString(Side.FIELD, request.getString(Side.FIELD));
        Session.lookupSession(session).send(report);
    }
}
