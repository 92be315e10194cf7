package dev.tontine.node.consensus;

import dev.tontine.client.internal.Address;
import dev.tontine.node.Faults;
import dev.tontine.node.Gauge;
import dev.tontine.node.NodeConfig;
import dev.tontine.node.NodeRole;
import dev.tontine.node.StatusBoard;
import dev.tontine.node.support.NodeException;
import dev.tontine.node.support.NodeLog;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.RecordingLog;
import io.aeron.cluster.TimerService;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.jspecify.annotations.Nullable;

/** The consensus module's thread. Between the module's turns it acts on what Aeron cannot see, and posts how it stands. */
public final class Consensus implements AutoCloseable {
    /** The id of the timer entry that marks a snapshot's place in the log. Every other timer's id is a time. */
    public static final long SNAPSHOT_MARK = -1;

    /** Why a node halts whose state can only be put right by loading it anew. */
    public static final String APPLIED_WHAT_WAS_CUT =
            "a new leader has cut entries from the log that this node had applied, and that were never committed;"
                    + " start it again";

    private static final int EXCHANGE_SERVICE = 0;

    private final NodeConfig config;
    private final ConsensusModule.Context context;
    private final StatusBoard board;
    private final Faults faults;
    private final Lifelines lifelines;
    private final AgentRunner runner;
    private final AtomicReference<@Nullable Listing> listing = new AtomicReference<>();

    /** A snapshot whose two recordings are whole in the archive. */
    public record Recorded(long position, long term, long timeNs, long stateRecordingId, long consensusRecordingId) {}

    private record Listing(Recorded snapshot, CompletableFuture<Recorded> done) {}

    private Consensus(NodeConfig config, ConsensusModule.Context context, StatusBoard board, Faults faults) {
        this.config = config;
        this.context = context.useAgentInvoker(true).random(new NominationOrder(config.id()));
        this.board = board;
        this.faults = faults;
        List<Address> addresses = IntStream.range(0, config.members().size())
                .mapToObj(id -> config.address(id, NodeConfig.Port.LIFELINE))
                .toList();
        lifelines = new Lifelines(addresses, config.id());
        runner = new AgentRunner(context.idleStrategy(), faults, null, new Turns());
    }

    /** Starts the module, which then waits for the service. */
    public static Consensus launch(
            NodeConfig config, ConsensusModule.Context context, StatusBoard board, Faults faults) {
        Consensus consensus = new Consensus(config, context, board, faults);
        AgentRunner.startOnThread(consensus.runner);
        return consensus;
    }

    /** Adds a snapshot to those that a restart or a backup starts from, and waits until that is on disk. */
    public void list(Recorded snapshot) {
        CompletableFuture<Recorded> done = new CompletableFuture<>();
        listing.set(new Listing(snapshot, done));
        done.join();
        context.recordingLog().force(context.fileSyncLevel());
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
                    corrections = new Corrections(module);
                }
            } catch (RuntimeException e) {
                faults.halt("the consensus module cannot start: " + NodeLog.describe(e));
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
                serveSnapshots(module, corrections);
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

        private boolean isDiskStalled() {
            return board.diskWaitNs(System.nanoTime()) >= config.diskTimeoutNs();
        }

        private void post(Corrections running) {
            board.update(Gauge.TERM, running.standing.term());
            board.update(Gauge.COMMIT_POSITION, running.standing.commitPosition());
            board.update(Gauge.CONFIRMED_POSITION, running.quorum.confirmedPosition());
            board.update(Gauge.ROLE, running.standing.role().code());
        }

        private void serveSnapshots(ConsensusModule started, Corrections running) {
            if (board.get(Gauge.SNAPSHOT_WANTED) != 0) {
                TimerService.TimerHandler log = (TimerService.TimerHandler)
                        started.conductorAgentInvoker().agent();
                if (running.standing.role() != NodeRole.LEADER || log.onTimerEvent(SNAPSHOT_MARK)) {
                    board.set(Gauge.SNAPSHOT_WANTED, 0);
                }
            }
            Listing waiting = listing.get();
            if (waiting != null && running.standing.election() == ElectionState.CLOSED) {
                listing.set(null);
                try {
                    list(waiting.snapshot, running.insides.recoveryPlan());
                    waiting.done.complete(waiting.snapshot);
                } catch (RuntimeException e) {
                    waiting.done.completeExceptionally(new NodeException("cannot list the snapshot", e));
                }
            }
        }

        private void list(Recorded snapshot, RecordingLog.RecoveryPlan plan) {
            RecordingLog index = context.recordingLog();
            long term = snapshot.term;
            long base = index.getTermEntry(term).termBaseLogPosition;
            List<RecordingLog.Snapshot> parts = List.of(
                    new RecordingLog.Snapshot(
                            snapshot.consensusRecordingId,
                            term,
                            base,
                            snapshot.position,
                            snapshot.timeNs,
                            ConsensusModule.Configuration.SERVICE_ID),
                    new RecordingLog.Snapshot(
                            snapshot.stateRecordingId,
                            term,
                            base,
                            snapshot.position,
                            snapshot.timeNs,
                            EXCHANGE_SERVICE));
            // The module's own part is listed last, which completes the snapshot, and comes first in a plan.
            for (RecordingLog.Snapshot part : List.of(parts.get(1), parts.get(0))) {
                index.appendSnapshot(part.recordingId, term, base, part.logPosition, part.timestamp, part.serviceId);
            }
            if (plan.snapshots.isEmpty() || plan.snapshots.get(0).logPosition < snapshot.position) {
                plan.snapshots.clear();
                plan.snapshots.addAll(parts);
            }
        }
    }
}
