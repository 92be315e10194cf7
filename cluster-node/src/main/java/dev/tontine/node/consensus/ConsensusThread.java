package dev.tontine.node.consensus;

import dev.tontine.node.Faults;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.server.ServerLog;
import dev.tontine.transport.Address;
import io.aeron.cluster.ConsensusModule;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.jspecify.annotations.Nullable;

/** The consensus module's thread. Between the module's turns it acts on what Aeron cannot see, and posts how it stands. */
public final class ConsensusThread implements AutoCloseable {
    /** Why a node halts whose state can only be put right by loading it anew. */
    public static final String APPLIED_WHAT_WAS_CUT =
            "a new leader has cut entries from the log that this node had applied, and that were never committed;"
                    + " start it again";

    private final NodeConfig config;
    private final ConsensusModule.Context context;
    private final StatusBoard board;
    private final Faults faults;
    private final FailureDetector lifelines;
    private final AgentRunner runner;
    private final SnapshotRegistrar snapshots;
    private final Queue<Long> sessionsToClose = new ConcurrentLinkedQueue<>();

    private ConsensusThread(NodeConfig config, ConsensusModule.Context context, StatusBoard board, Faults faults) {
        this.config = config;
        this.context = context.useAgentInvoker(true).random(new NominationOrder(config.id()));
        this.board = board;
        this.faults = faults;
        List<Address> addresses = IntStream.range(0, config.members().size())
                .mapToObj(id -> config.address(id, NodeConfig.Port.LIFELINE))
                .toList();
        snapshots = new SnapshotRegistrar(context, board);
        lifelines = new FailureDetector(addresses, config.id());
        runner = new AgentRunner(context.idleStrategy(), faults, null, new Turns());
    }

    /** Starts the module, which then waits for the service. */
    public static ConsensusThread launch(
            NodeConfig config, ConsensusModule.Context context, StatusBoard board, Faults faults) {
        ConsensusThread consensus = new ConsensusThread(config, context, board, faults);
        AgentRunner.startOnThread(consensus.runner);
        return consensus;
    }

    /** Where a finished snapshot is handed in. */
    public SnapshotRegistrar snapshots() {
        return snapshots;
    }

    /** Has a session closed, if this member still leads at its next turn. Any thread may ask. */
    public void closeSession(long id) {
        sessionsToClose.add(id);
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(runner, lifelines);
    }

    private final class Turns implements Agent {
        private @Nullable ConsensusModule module;
        private @Nullable Corrections corrections;
        private boolean givingWay;

        @Override
        public void onStart() {
            try {
                module = ConsensusModule.launch(context);
                if (module.conductorAgentInvoker().isClosed()) {
                    faults.haltInStart("the consensus module");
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
            int brokenLifelines = lifelines.takeBroken();
            if (givesWay(corrections)) {
                return context.aeron().conductorAgentInvoker().invoke();
            }
            if (corrections.standing.role() == NodeRole.FOLLOWER
                    && brokenLifelines != 0
                    && (brokenLifelines & 1 << corrections.insides.leaderId()) != 0) {
                corrections.insides.enterElection(true, "the leader's lifeline has broken");
            }
            int work = corrections.takeTurn();
            if (module.conductorAgentInvoker().isClosed()) {
                faults.halt("the consensus module has stopped");
                corrections = null;
            } else if (corrections.quorum.hasAppliedWhatWasCut()) {
                faults.halt(APPLIED_WHAT_WAS_CUT);
            } else {
                post(corrections);
                snapshots.serve(corrections.insides, corrections.standing.role());
                closeSessions(corrections);
            }
            return work;
        }

        @Override
        public void onClose() {
            CloseHelper.quietClose(module);
        }

        @Override
        public String roleName() {
            return "consensus";
        }

        /**
         * A leader whose disk has stalled plays dead until it moves again, if the others can go on without it. Aeron's
         * own way into an election would wait for that disk.
         */
        private boolean givesWay(Corrections running) {
            if (!givingWay && running.standing.role() == NodeRole.LEADER && running.quorum.areOthersAhead()) {
                givingWay = isDiskStalled();
                if (givingWay) {
                    board.set(Gauge.ROLE, NodeRole.ELECTING.code());
                    lifelines.withdraw();
                }
            } else if (givingWay && !isDiskStalled()) {
                givingWay = false;
                lifelines.offer();
                running.insides.enterElection(false, "this node gave up the lead, as its disk had stalled");
            }
            return givingWay;
        }

        private void closeSessions(Corrections running) {
            for (Long id = sessionsToClose.poll(); id != null; id = sessionsToClose.poll()) {
                if (running.standing.role() == NodeRole.LEADER) {
                    running.insides.closeSession(id);
                }
            }
        }

        private boolean isDiskStalled() {
            return board.diskWaitNs(System.nanoTime()) >= config.diskTimeoutNs();
        }

        private void post(Corrections running) {
            board.update(Gauge.TERM, running.standing.term());
            board.update(Gauge.COMMIT_POSITION, running.standing.commitPosition());
            board.update(Gauge.CONFIRMED_POSITION, running.quorum.confirmedPosition());
            board.update(Gauge.ROLE, running.standing.role().code());
        }
    }
}
