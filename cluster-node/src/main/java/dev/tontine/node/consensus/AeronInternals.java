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

/**
 * All that we read, write or call of the consensus module that Aeron does not make public. Every name is looked up as
 * the class loads, so a release of Aeron that lacks one fails at once. Use it only on the module's own thread.
 */
final class AeronInternals {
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
    private static final Field LOG_END = field(ELECTION, "appendPosition");
    private static final Field ABSENTEE = field(ELECTION, "gracefulClosedLeaderId");
    private static final Method RECORD_TERM = method(ELECTION, "updateRecordingLog", long.class);

    private final Agent agent;

    AeronInternals(Agent agent) {
        this.agent = agent;
    }

    /** Puts a handler of the other members' messages in front of Aeron's own, which it is given. */
    void intercept(UnaryOperator<FragmentHandler> interceptor) {
        Object adapter = get(ADAPTER, agent);
        set(ASSEMBLER, adapter, new FragmentAssembler(interceptor.apply((FragmentHandler) adapter)));
    }

    /** What the module knows of each member, by id. */
    ClusterMember[] members() {
        return (ClusterMember[]) get(MEMBERS, agent);
    }

    /** Who won the last election that this member saw through. */
    int leaderId() {
        return ((ClusterMember) get(LEADER, agent)).id();
    }

    /** What the module tells a backup to copy. */
    RecordingLog.RecoveryPlan recoveryPlan() {
        return (RecordingLog.RecoveryPlan) get(RECOVERY_PLAN, agent);
    }

    /** Starts an election. If the leader is known to have gone, nobody waits for its word or its vote. */
    void enterElection(boolean leaderHasGone, String reason) {
        call(ENTER_ELECTION, agent, leaderHasGone, reason);
    }

    /** Has a leader log a timer that nobody set, and returns whether there was room. */
    boolean logTimer(long id) {
        return ((TimerService.TimerHandler) agent).onTimerEvent(id);
    }

    /** Has a leader log the close of a session, if there is room. */
    void closeSession(long id) {
        ((ConsensusModuleControl) agent).closeClusterSession(id);
    }

    /** Sets the term with which this member marks its acknowledgements. */
    void setTerm(long term) {
        call(SET_TERM, agent, term);
    }

    /** In an election: the term that this member is to lead or to follow in, once that is known. */
    long electionTerm() {
        return getLong(ELECTION_TERM);
    }

    /** In an election: the last term of this member's log. */
    long logTerm() {
        return getLong(LOG_TERM);
    }

    void setLogTerm(long term) {
        set(LOG_TERM, get(CURRENT_ELECTION, agent), term);
    }

    /** In an election: where this member's log ends, which for the winner is where its term will begin. */
    long logEnd() {
        return getLong(LOG_END);
    }

    /** In an election: the member for whom nobody waits, or -1. A majority is needed all the same. */
    int absentee() {
        return (int) getLong(ABSENTEE);
    }

    void setAbsentee(int id) {
        set(ABSENTEE, get(CURRENT_ELECTION, agent), id);
    }

    /** In an election: makes the election's term the last of this member's log, on disk. */
    void recordElectionTerm(long nowNs) {
        call(RECORD_TERM, get(CURRENT_ELECTION, agent), nowNs);
    }

    private long getLong(Field ofElection) {
        try {
            return ofElection.getLong(get(CURRENT_ELECTION, agent));
        } catch (IllegalAccessException e) {
            throw changed(e);
        }
    }

    private static Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw changed(e);
        }
    }

    private static void set(Field field, Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw changed(e);
        }
    }

    private static void call(Method method, Object owner, Object... arguments) {
        try {
            method.invoke(owner, arguments);
        } catch (InvocationTargetException e) {
            LangUtil.rethrowUnchecked(e.getCause());
        } catch (IllegalAccessException e) {
            throw changed(e);
        }
    }

    private static Class<?> type(String name) {
        try {
            return Class.forName(ClusterMember.class.getPackageName() + "." + name);
        } catch (ClassNotFoundException e) {
            throw changed(e);
        }
    }

    private static Field field(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw changed(e);
        }
    }

    private static Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            Method method = owner.getDeclaredMethod(name, parameters);
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            throw changed(e);
        }
    }

    private static LinkageError changed(ReflectiveOperationException cause) {
        return new LinkageError("this is not the release of Aeron that Tontine corrects; see docs/aeron.md", cause);
    }
}
