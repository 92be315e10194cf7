package dev.tontine.node.consensus;

import dev.tontine.engine.Engine;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.status.NodeRole;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.codecs.MessageHeaderEncoder;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Which rules each member knows. Members greet each other on the consensus channel with a message that Aeron passes
 * over. One that speaks without a greeting is of the first release. A leader logs what they all know.
 */
final class MemberVersions {
    /** Far above the ids of Aeron's own messages. */
    static final int GREETING_ID = 0x7454;

    private static final int MEMBER_AT = MessageHeaderEncoder.ENCODED_LENGTH;
    private static final int RULES_AT = MEMBER_AT + Integer.BYTES;
    private static final int GREETING_LENGTH = RULES_AT + Integer.BYTES;
    private static final long INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long ELECTION_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long NO_SESSION = Long.MIN_VALUE;

    private final AeronInternals insides;
    private final ConsensusStatus standing;
    private final LongSupplier rulesInForce;
    private final ClusterMember[] members;
    private final UnsafeBuffer greeting = new UnsafeBuffer(new byte[GREETING_LENGTH]);
    private final int[] known;
    private final long[] sessions;
    private long greetedNs = System.nanoTime() - INTERVAL_NS;
    private long loggedTerm = -1;
    private int logged;

    MemberVersions(AeronInternals insides, ConsensusStatus standing, LongSupplier rulesInForce) {
        this.rulesInForce = rulesInForce;
        this.insides = insides;
        this.standing = standing;
        members = insides.members();
        known = new int[members.length];
        sessions = new long[members.length];
        Arrays.fill(known, Exchange.FIRST_RULES_VERSION);
        Arrays.fill(sessions, NO_SESSION);
        known[standing.memberId()] = Engine.RULES_VERSION;
        new MessageHeaderEncoder()
                .wrap(greeting, 0)
                .blockLength(GREETING_LENGTH - MEMBER_AT)
                .templateId(GREETING_ID)
                .schemaId(MessageHeaderEncoder.SCHEMA_ID)
                .version(MessageHeaderEncoder.SCHEMA_VERSION);
        greeting.putInt(MEMBER_AT, standing.memberId(), ByteOrder.LITTLE_ENDIAN);
        greeting.putInt(RULES_AT, Engine.RULES_VERSION, ByteOrder.LITTLE_ENDIAN);
    }

    void onGreeting(DirectBuffer message, int offset, int length, int sessionId) {
        int id = length < GREETING_LENGTH ? -1 : message.getInt(offset + MEMBER_AT, ByteOrder.LITTLE_ENDIAN);
        if (isOtherMember(id)) {
            onHeard(id, sessionId);
            known[id] = message.getInt(offset + RULES_AT, ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** A member's every start has a session of its own, and may be of another release than the last. */
    void onHeard(int id, int sessionId) {
        if (isOtherMember(id) && sessions[id] != sessionId) {
            sessions[id] = sessionId;
            known[id] = Exchange.FIRST_RULES_VERSION;
            greet(System.nanoTime());
        }
    }

    /** A node of the first release does not halt at rules that it lacks. It diverges, and so must never lead. */
    boolean mayLead(int id) {
        return !isOtherMember(id) || known[id] >= rulesInForce.getAsLong();
    }

    void afterTurn() {
        long nowNs = System.nanoTime();
        NodeRole role = standing.role();
        if (nowNs - greetedNs >= (role == NodeRole.ELECTING ? ELECTION_INTERVAL_NS : INTERVAL_NS)) {
            greet(nowNs);
        }
        if (role == NodeRole.LEADER) {
            logAgreement();
        }
    }

    private void greet(long nowNs) {
        greetedNs = nowNs;
        for (ClusterMember member : members) {
            if (member.publication() != null) {
                member.publication().offer(greeting);
            }
        }
    }

    private void logAgreement() {
        if (standing.term() != loggedTerm) {
            loggedTerm = standing.term();
            logged = Exchange.FIRST_RULES_VERSION;
        }
        int agreed = Engine.RULES_VERSION;
        for (int version : known) {
            agreed = Math.min(agreed, version);
        }
        if (agreed != logged && insides.logTimer(Exchange.agreementTimerId(agreed))) {
            logged = agreed;
        }
    }

    private boolean isOtherMember(int id) {
        return id >= 0 && id < members.length && id != standing.memberId();
    }
}
