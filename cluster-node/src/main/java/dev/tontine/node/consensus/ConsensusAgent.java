package dev.tontine.node.consensus;

import dev.tontine.node.Faults;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerLog;
import dev.tontine.transport.Address;
import dev.tontine.transport.CachingNameResolver;
import io.aeron.cluster.ConsensusModule;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * Runs Aeron's consensus module. Between the module's duty cycles, it reacts to what Aeron cannot see,
 * such as a crashed leader or a stalled disk, and posts the module's state on the status board.
 */
public final class ConsensusAgent implements Agent {
    /** The exit message of a node that applied entries which were then truncated. Only a restart can undo them. */
    public static final String APPLIED_TRUNCATED_ENTRIES =
            "a new leader has cut entries from the log that this node had applied, and that were never committed;"
                    + " start it again";

    private final NodeConfig config;
    private final ConsensusModule.Context context;
    private final StatusBoard board;
    private final Faults faults;
    private final FailureDetector failureDetector;

    private final SnapshotRegistrar snapshots;
    private final Queue<Long> sessionsToClose = new ConcurrentLinkedQueue<>();

    private @Nullable ConsensusModule module;
    private @Nullable Corrections corrections;
    private boolean yielding;

    /** The module is launched in the agent's first turn, and then waits for the service. */
    public ConsensusAgent(NodeConfig config, ConsensusModule.Context context, StatusBoard board, Faults faults) {
        this.config = config;
        this.context = context.useAgentInvoker(true).random(new NominationOrder(config.id()));
        this.board = board;
        this.faults = faults;
        List<Address> addresses = IntStream.range(0, config.members().size())
                .mapToObj(id -> config.address(id, NodeConfig.Port.FAILURE_DETECTOR))
                .toList();
        snapshots = new SnapshotRegistrar(context, board);
        failureDetector = new FailureDetector(addresses, config.id(), CachingNameResolver.SHARED::find);
    }

    public SnapshotRegistrar snapshots() {
        return snapshots;
    }

    /** Closes a session, if this member still leads at its next duty cycle. Thread-safe. */
    public void closeSession(long id) {
        sessionsToClose.add(id);
    }

    @Override
    public void onStart() {
        try {
            module = ConsensusModule.launch(context);
            if (module.conductorAgentInvoker().isClosed()) {
                faults.haltOnFailedStart("the consensus module");
            } else {
                config.directory().sync();
                corrections = new Corrections(module, () -> board.get(Gauge.RULES_VERSION));
            }
        } catch (RuntimeException e) {
            faults.halt("the consensus module cannot start: " + ServerLog.describe(e));
        }
    }

    @Override
    public int doWork() {
        if (module == null || corrections == null) {
            return 0;
        }
        int closedConnections = failureDetector.takeBroken();
        if (isYieldingLeadership(corrections)) {
            return context.aeron().conductorAgentInvoker().invoke();
        }
        if (corrections.status.role() == NodeRole.FOLLOWER
                && closedConnections != 0
                && (closedConnections & 1 << corrections.internals.leaderId()) != 0) {
            corrections.internals.enterElection(true, "the leader's TCP connection has broken");
        }
        int work = corrections.doWork();
        if (module.conductorAgentInvoker().isClosed()) {
            faults.halt("the consensus module has stopped");
            corrections = null;
        } else if (corrections.quorum.hasAppliedTruncatedEntries()) {
            faults.halt(APPLIED_TRUNCATED_ENTRIES);
        } else {
            post(corrections);
            snapshots.poll(corrections.internals, corrections.status.role());
            closeSessions(corrections);
        }
        return work;
    }

    @Override
    public void onClose() {
        CloseHelper.quietCloseAll(module, failureDetector);
    }

    @Override
    public String roleName() {
        return "consensus";
    }

    /**
     * Whether to skip the module's duty cycle. A leader whose disk has stalled goes silent until the disk recovers,
     * if a majority can continue without it. Entering an election directly would block on that disk.
     */
    private boolean isYieldingLeadership(Corrections running) {
        if (!yielding && running.status.role() == NodeRole.LEADER && running.quorum.isMajorityAhead()) {
            yielding = isDiskStalled();
            if (yielding) {
                board.set(Gauge.ROLE, NodeRole.ELECTING.code());
                failureDetector.suspend();
            }
        } else if (yielding && !isDiskStalled()) {
            yielding = false;
            failureDetector.resume();
            running.internals.enterElection(false, "this node gave up the lead, as its disk had stalled");
        }
        return yielding;
    }

    private void closeSessions(Corrections running) {
        for (Long id = sessionsToClose.poll(); id != null; id = sessionsToClose.poll()) {
            if (running.status.role() == NodeRole.LEADER) {
                running.internals.closeSession(id);
            }
        }
    }

    private boolean isDiskStalled() {
        return board.diskWaitNs(System.nanoTime()) >= config.diskTimeoutNs();
    }

    private void post(Corrections running) {
        board.update(Gauge.TERM, running.status.term());
        board.update(Gauge.COMMIT_POSITION, running.status.commitPosition());
        board.update(Gauge.CONFIRMED_POSITION, running.quorum.confirmedPosition());
        board.update(Gauge.ROLE, running.status.role().code());
    }
}
