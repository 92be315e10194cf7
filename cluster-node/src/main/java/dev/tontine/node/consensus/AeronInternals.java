package dev.tontine.node.consensus;

import io.aeron.FragmentAssembler;
import io.aeron.cluster.ClusterMember;
import io.aeron.cluster.ConsensusModuleControl;
import io.aeron.cluster.RecordingLog;
import io.aeron.cluster.TimerService;
import io.aeron.logbuffer.FragmentHandler;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.UnaryOperator;
import org.agrona.LangUtil;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * Reflective access to the private parts of Aeron's consensus module. Loading this class fails if Aeron is not the
 * version that the corrections were written for. Use it only on the module's own thread.
 */
final class AeronInternals {
    private static final String CORRECTED_VERSION = "1.48.11";
    private static final String WRONG_AERON =
            "this is not the release of Aeron that Tontine corrects; see docs/aeron.md";

    static {
        // By reflection, since the compiler would inline the constant. Every name below survives in later versions.
        Object version = get(field(type("ConsensusModuleVersion"), "VERSION"), null);
        if (!version.equals(CORRECTED_VERSION)) {
            throw new LinkageError("Aeron is " + version + " and not " + CORRECTED_VERSION + ": " + WRONG_AERON);
        }
    }

    private static final Class<?> AGENT = type("ConsensusModuleAgent");
    private static final Field MEMBERS = field(AGENT, "activeMembers");
    private static final Field LEADER = field(AGENT, "leaderMember");
    private static final Field ADAPTER = field(AGENT, "consensusAdapter");
    private static final Field RECOVERY_PLAN = field(AGENT, "recoveryPlan");
    private static final Field CURRENT_ELECTION = field(AGENT, "election");
    private static final Method ENTER_ELECTION = method(AGENT, "enterElection", boolean.class, String.class);
    private static final Method SET_TERM = method(AGENT, "leadershipTermId", long.class);
    private static final Field ASSEMBLER = field(type("ConsensusAdapter"), "fragmentAssembler");
    private static final Class<?> ELECTION = type("Election");
    private static final Field ELECTION_TERM = field(ELECTION, "leadershipTermId");
    private static final Field LOG_TERM = field(ELECTION, "logLeadershipTermId");
    private static final Field APPEND_POSITION = field(ELECTION, "appendPosition");
    private static final Field EXCLUDED_MEMBER = field(ELECTION, "gracefulClosedLeaderId");
    private static final Method RECORD_TERM = method(ELECTION, "updateRecordingLog", long.class);

    private final Agent agent;

    AeronInternals(Agent agent) {
        this.agent = agent;
    }

    /** Installs a handler of consensus messages in front of Aeron's. The interceptor receives Aeron's handler. */
    void intercept(UnaryOperator<FragmentHandler> interceptor) {
        Object adapter = get(ADAPTER, agent);
        set(ASSEMBLER, adapter, new FragmentAssembler(interceptor.apply((FragmentHandler) adapter)));
    }

    /** The module's view of each member, by id. */
    ClusterMember[] members() {
        return (ClusterMember[]) get(MEMBERS, agent);
    }

    /** The winner of the last election that this member completed. */
    int leaderId() {
        return ((ClusterMember) get(LEADER, agent)).id();
    }

    /** The snapshots and log that the module tells a backup to copy. */
    RecordingLog.RecoveryPlan recoveryPlan() {
        return (RecordingLog.RecoveryPlan) get(RECOVERY_PLAN, agent);
    }

    /** Starts an election. If the leader is known to have gone, the election does not wait for its canvass or its vote. */
    void enterElection(boolean leaderHasGone, String reason) {
        call(ENTER_ELECTION, agent, leaderHasGone, reason);
    }

    /** Has a leader append a timer entry that was never scheduled. Returns false on back pressure. */
    boolean appendTimer(long id) {
        return ((TimerService.TimerHandler) agent).onTimerEvent(id);
    }

    /** Has a leader append the close of a session, unless there is back pressure. */
    void closeSession(long id) {
        ((ConsensusModuleControl) agent).closeClusterSession(id);
    }

    /** Sets the term that this member puts in its {@code AppendPosition} messages. */
    void setTerm(long term) {
        call(SET_TERM, agent, term);
    }

    /** In an election: the term in which this member will lead or follow, once that is known. */
    long electionTerm() {
        return getLong(ELECTION_TERM);
    }

    /** In an election: the last term of this member's log (Raft's lastLogTerm). */
    long logTerm() {
        return getLong(LOG_TERM);
    }

    void setLogTerm(long term) {
        set(LOG_TERM, get(CURRENT_ELECTION, agent), term);
    }

    /** In an election: the end of this member's log, which for the winner is where the new term will begin. */
    long appendPosition() {
        return getLong(APPEND_POSITION);
    }

    /** In an election: the member that the election does not wait for, or -1. A majority is still required. */
    int excludedMember() {
        return (int) getLong(EXCLUDED_MEMBER);
    }

    void setExcludedMember(int id) {
        set(EXCLUDED_MEMBER, get(CURRENT_ELECTION, agent), id);
    }

    /** In an election: records on disk that the election's term is the last term of this member's log. */
    void recordElectionTerm(long nowNs) {
        call(RECORD_TERM, get(CURRENT_ELECTION, agent), nowNs);
    }

    private long getLong(Field ofElection) {
        return reflect(() -> ofElection.getLong(get(CURRENT_ELECTION, agent)));
    }

    private static Object get(Field field, @Nullable Object owner) {
        return reflect(() -> field.get(owner));
    }

    private static void set(Field field, Object owner, Object value) {
        reflect(() -> {
            field.set(owner, value);
            return value;
        });
    }

    private static void call(Method method, Object owner, Object... arguments) {
        reflect(() -> method.invoke(owner, arguments));
    }

    private static Class<?> type(String name) {
        return reflect(() -> Class.forName(ClusterMember.class.getPackageName() + "." + name));
    }

    private static Field field(Class<?> owner, String name) {
        Field field = reflect(() -> owner.getDeclaredField(name));
        field.setAccessible(true);
        return field;
    }

    private static Method method(Class<?> owner, String name, Class<?>... parameters) {
        Method method = reflect(() -> owner.getDeclaredMethod(name, parameters));
        method.setAccessible(true);
        return method;
    }

    /** Rethrows what Aeron's own code throws. Any other failure means that Aeron has changed. */
    private static <T> T reflect(Access<T> access) {
        try {
            return access.run();
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException) {
                LangUtil.rethrowUnchecked(e.getCause());
            }
            throw new LinkageError(WRONG_AERON, e);
        }
    }

    private interface Access<T> {
        T run() throws ReflectiveOperationException;
    }
}
