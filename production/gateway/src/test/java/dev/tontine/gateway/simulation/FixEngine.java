package dev.tontine.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.tontine.server.login.TestAuthenticator;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A firm's FIX session layer. Its numbers and what it has sent outlive a crash. It shares no code with a gateway. */
final class FixEngine {
    private static final int HEARTBEAT_SECONDS = 2;
    private static final long HEARTBEAT_MS = HEARTBEAT_SECONDS * 1000L;
    private static final long ANSWER_TIMEOUT_MS = 5000;

    /** What a Logon does with the sequence numbers. */
    enum Numbers {
        KEEP,
        /** MsgSeqNum 1 and no more, as on a new day. */
        START_AT_1,
        /** MsgSeqNum 1 with ResetSeqNumFlag (141). */
        RESET
    }

    /** Whether a Logon has NextExpectedMsgSeqNum (789). */
    enum NextExpected {
        OMITTED,
        /** It is sent, and so is a ResendRequest for any gap. */
        SENT,
        /** It is sent in place of a ResendRequest, as QuickFIX/J does. */
        RELIED_ON
    }

    interface Application {
        void onLogon(Numbers numbers);

        /** Takes each application message once, in sequence. */
        void onMessage(FixMessage message);

        /** Says whether a request that the gateway lacks is still worth sending. If not, it is gap-filled. */
        boolean wantsResent(FixMessage request);
    }

    private enum State {
        DISCONNECTED,
        LOGGING_ON,
        LOGGED_ON,
        LOGGING_OUT
    }

    private record Sent(FixMessage message, String fields) {}

    private final SimulationContext world;
    private final String login;
    private final String beginString;
    private final Application application;
    private final List<Sent> sent = new ArrayList<>();
    private final NavigableMap<Integer, FixMessage> aheadOfGap = new TreeMap<>();
    private State state = State.DISCONNECTED;
    private Numbers due = Numbers.START_AT_1;
    private SequenceCheck numbering;
    private FirmSocket socket;
    private int nextInbound;
    private boolean resendAwaited;
    private boolean endedCleanly = true;
    private long deadlineMs;
    private long heardMs;
    private long spokeMs;
    private String lastTestReqId = "";

    FixEngine(SimulationContext world, String login, String beginString, Application application) {
        this.world = world;
        this.login = login;
        this.beginString = beginString;
        this.application = application;
    }

    boolean isConnected() {
        return state != State.DISCONNECTED;
    }

    boolean isLoggedOn() {
        return state == State.LOGGED_ON;
    }

    /** Whether it is logged on, and lacks no message that it knows of. */
    boolean isInSequence() {
        return isLoggedOn() && aheadOfGap.isEmpty();
    }

    /** Whether the last connection that a gateway may have taken ended with a Logout that was read in sequence. */
    boolean endedCleanly() {
        return endedCleanly;
    }

    /** What the next Logon must do. It is {@link Numbers#KEEP} if the firm is free to choose. */
    Numbers due() {
        return due;
    }

    /** The TestReqID of the last Heartbeat that had one. */
    String lastTestReqId() {
        return lastTestReqId;
    }

    /** Opens a connection and sends a Logon, which ends with any options. */
    FirmSocket logOn(Numbers numbers, NextExpected nextExpected, String options) {
        if (numbers != Numbers.KEEP) {
            sent.clear();
            nextInbound = 1;
            numbering = new SequenceCheck(world);
        }
        due = numbers;
        socket = new FirmSocket(world, login, numbering);
        resendAwaited = nextExpected == NextExpected.RELIED_ON;
        await(State.LOGGING_ON);
        send(
                "A",
                "98=0|108=" + HEARTBEAT_SECONDS + "|553=" + login + "|554=" + TestAuthenticator.SECRET + "|"
                        + (numbers == Numbers.RESET ? "141=Y|" : "")
                        + (nextExpected == NextExpected.OMITTED ? "" : "789=" + nextInbound + "|")
                        + options);
        return socket;
    }

    void logOut() {
        send("5", "");
        await(State.LOGGING_OUT);
    }

    /** Closes the connection with no Logout. */
    void drop() {
        if (state == State.LOGGING_ON && due != Numbers.KEEP) {
            // The gateway may or may not have started its numbers again. Only a reset is right in both cases.
            due = Numbers.RESET;
        }
        endedCleanly = false;
        close();
    }

    /** Sends a message. Each of its fields ends with a bar, and any of the header come first. */
    void send(String type, String fields) {
        sent.add(new Sent(write(type, sent.size() + 1, fields), fields));
    }

    /** Asks again for messages that it has had, which may have come from the other gateway. */
    void askForOldMessages() {
        send("2", "7=" + Math.max(1, nextInbound - 1 - world.random.nextInt(60)) + "|16=0|");
    }

    /** A firm that hangs reads nothing and sends nothing, and its socket stays open. */
    void poll(boolean hung) {
        if (isConnected()) {
            socket.poll();
        }
        while (!hung && isConnected()) {
            FixMessage message = socket.read();
            if (message == null) {
                keepAlive();
                return;
            }
            heardMs = world.nowMs();
            onMessage(message);
        }
    }

    private void keepAlive() {
        long nowMs = world.nowMs();
        if (socket.isAtEnd() || nowMs >= (isLoggedOn() ? heardMs + ANSWER_TIMEOUT_MS : deadlineMs)) {
            drop();
        } else if (isLoggedOn() && nowMs - spokeMs >= HEARTBEAT_MS) {
            send("0", "");
        }
    }

    private void onMessage(FixMessage message) {
        if (state == State.LOGGING_ON && message.type().equals("5")) {
            // A refusal changes no number, so the same Logon is tried again.
            close();
        } else if (state == State.LOGGING_ON) {
            onLogon(message);
        } else {
            sequence(message);
        }
    }

    private void onLogon(FixMessage logon) {
        Numbers numbers = due;
        assertThat(logon.type()).as("the answer to a Logon").isEqualTo("A");
        if (numbers != Numbers.KEEP) {
            assertThat(logon.number()).as("the first number after a restart").isOne();
        }
        due = Numbers.KEEP;
        state = State.LOGGED_ON;
        if (!logon.get(789).isEmpty() && logon.getInt(789) <= sent.size()) {
            resend(logon.getInt(789), sent.size());
        }
        sequence(logon);
        application.onLogon(numbers);
    }

    private void sequence(FixMessage message) {
        if (message.number() >= nextInbound) {
            aheadOfGap.putIfAbsent(message.number(), message);
            if (message.type().equals("2")) {
                // Waiting for its turn could leave each side waiting for the other.
                world.count(Coverage.GATEWAY_ASKED_FOR_RESEND);
                resend(message.getInt(7), message.is(16, "0") ? sent.size() : message.getInt(16));
            }
        } else if (!message.is(43, "Y")) {
            fail("MsgSeqNum too low, expecting " + nextInbound + ": " + message);
        } else if (message.type().equals("4")) {
            nextInbound = Math.max(nextInbound, message.getInt(36));
        }
        while (!aheadOfGap.isEmpty() && aheadOfGap.firstKey() <= nextInbound) {
            FixMessage first = aheadOfGap.pollFirstEntry().getValue();
            if (first.number() == nextInbound) {
                nextInbound++;
                process(first);
            }
        }
        if (!aheadOfGap.isEmpty() && !resendAwaited) {
            world.count(Coverage.FIRM_ASKED_FOR_RESEND);
            send("2", "7=" + nextInbound + "|16=0|");
        }
        resendAwaited = !aheadOfGap.isEmpty();
    }

    private void process(FixMessage message) {
        switch (message.type()) {
            case "A", "2" -> {}
            case "0" -> lastTestReqId = message.get(112).isEmpty() ? lastTestReqId : message.get(112);
            case "1" -> {
                world.count(Coverage.TEST_REQUEST_ANSWERED);
                send("0", "112=" + message.get(112) + "|");
            }
            case "4" -> nextInbound = message.getInt(36);
            case "5" -> onLogout();
            case "3", "j" -> fail("a sound message was rejected: " + message);
            default -> application.onMessage(message);
        }
    }

    private void onLogout() {
        if (isLoggedOn()) {
            world.count(Coverage.GATEWAY_LOGGED_FIRM_OUT);
            send("5", "");
        }
        endedCleanly = true;
        close();
    }

    private void resend(int first, int last) {
        assertThat(first).as("where a ResendRequest starts").isBetween(1, sent.size());
        int gapStart = first;
        for (int number = first; number <= last; number++) {
            Sent old = sent.get(number - 1);
            if (!old.message.isSessionLevel() && application.wantsResent(old.message)) {
                gapFill(gapStart, number);
                write(old.message.type(), number, "43=Y|122=" + old.message.get(52) + "|" + old.fields);
                gapStart = number + 1;
            }
        }
        gapFill(gapStart, last + 1);
    }

    private void gapFill(int first, int next) {
        if (first < next) {
            write("4", first, "43=Y|122=" + SimulationContext.timestamp(world.nowMs()) + "|123=Y|36=" + next + "|");
        }
    }

    private FixMessage write(String type, int number, String fields) {
        spokeMs = world.nowMs();
        FixMessage message = FixMessage.encode(
                beginString,
                "35=" + type + "|34=" + number + "|49=" + login + "|52=" + SimulationContext.timestamp(spokeMs)
                        + "|56=TONTINE|" + fields);
        socket.write(message);
        return message;
    }

    private void await(State next) {
        state = next;
        deadlineMs = world.nowMs() + ANSWER_TIMEOUT_MS;
    }

    private void close() {
        state = State.DISCONNECTED;
        aheadOfGap.clear();
        socket.close();
        world.trace(login, "has closed its connection", "");
    }
}
