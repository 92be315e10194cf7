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
 * Tracks which rules version each member supports. Members announce theirs on the consensus channel, in a greeting that
 * Aeron ignores. A member that sends no greeting runs 0.1.0. The leader logs the version that all members support.
 */
final class MemberVersions {
    /** The greeting's template id, far above those of Aeron's own messages. */
    static final int GREETING_ID = 0x7454;

    private static final int MEMBER_AT = MessageHeaderEncoder.ENCODED_LENGTH;
    private static final int RULES_AT = MEMBER_AT + Integer.BYTES;
    private static final int GREETING_LENGTH = RULES_AT + Integer.BYTES;
    private static final long INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long ELECTION_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long NO_SESSION = Long.MIN_VALUE;

    private final AeronInternals internals;
    private final ConsensusStatus status;
    private final LongSupplier rulesInForce;
    private final ClusterMember[] members;
    private final UnsafeBuffer greeting = new UnsafeBuffer(new byte[GREETING_LENGTH]);
    private final int[] rulesVersions;
    private final long[] sessionIds;
    private long greetedNs = System.nanoTime() - INTERVAL_NS;
    private long loggedTerm = -1;
    private int loggedVersion;

    MemberVersions(AeronInternals internals, ConsensusStatus status, LongSupplier rulesInForce) {
        this.rulesInForce = rulesInForce;
        this.internals = internals;
        this.status = status;
        members = internals.members();
        rulesVersions = new int[members.length];
        sessionIds = new long[members.length];
        Arrays.fill(rulesVersions, Exchange.FIRST_RULES_VERSION);
        Arrays.fill(sessionIds, NO_SESSION);
        rulesVersions[status.memberId()] = Engine.RULES_VERSION;
        new MessageHeaderEncoder()
                .wrap(greeting, 0)
                .blockLength(GREETING_LENGTH - MEMBER_AT)
                .templateId(GREETING_ID)
                .schemaId(MessageHeaderEncoder.SCHEMA_ID)
                .version(MessageHeaderEncoder.SCHEMA_VERSION);
        greeting.putInt(MEMBER_AT, status.memberId(), ByteOrder.LITTLE_ENDIAN);
        greeting.putInt(RULES_AT, Engine.RULES_VERSION, ByteOrder.LITTLE_ENDIAN);
    }

    void onGreeting(DirectBuffer message, int offset, int length, int sessionId) {
        int id = length < GREETING_LENGTH ? -1 : message.getInt(offset + MEMBER_AT, ByteOrder.LITTLE_ENDIAN);
        if (isOtherMember(id)) {
            onMessageFrom(id, sessionId);
            rulesVersions[id] = message.getInt(offset + RULES_AT, ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** A new Aeron session id means that the member has restarted, perhaps with another release. */
    void onMessageFrom(int id, int sessionId) {
        if (isOtherMember(id) && sessionIds[id] != sessionId) {
            sessionIds[id] = sessionId;
            rulesVersions[id] = Exchange.FIRST_RULES_VERSION;
            greet(System.nanoTime());
        }
    }

    /** A 0.1.0 node does not halt at rules that it lacks. It diverges, and so must never lead. */
    boolean mayLead(int id) {
        return !isOtherMember(id) || rulesVersions[id] >= rulesInForce.getAsLong();
    }

    void afterDutyCycle() {
        long nowNs = System.nanoTime();
        NodeRole role = status.role();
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
        if (status.term() != loggedTerm) {
            loggedTerm = status.term();
            loggedVersion = Exchange.FIRST_RULES_VERSION;
        }
        int agreed = Engine.RULES_VERSION;
        for (int version : rulesVersions) {
            agreed = Math.min(agreed, version);
        }
        if (agreed != loggedVersion && internals.appendTimer(Exchange.agreementTimerId(agreed))) {
            loggedVersion = agreed;
        }
    }

    private boolean isOtherMember(int id) {
        return id >= 0 && id < members.length && id != status.memberId();
    }
}
