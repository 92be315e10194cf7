package dev.tontine.node;

import dev.tontine.node.duty.DutyCycle;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import io.aeron.archive.Archive;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.status.SystemCounterDescriptor;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.status.AtomicCounter;

/** Puts the media driver, the archive's recorder and the clustered service on the node's duty cycle. */
final class NodeAgents {
    // Less of the log than this is applied in about the time that it would take to wake the service's own thread.
    private static final int SERVICE_BACKLOG_BYTES = 2048;

    private static final int MAX_DRIVER_TURNS = 32;

    private NodeAgents() {}

    /**
     * The driver reads one datagram a socket in each of its turns. Reading all that wait before the next stage runs lets one
     * append, one write and one reply serve them all, which is how a busy node keeps up.
     */
    static void startDriver(DutyCycle cycle, MediaDriver driver, Faults faults) {
        AgentInvoker invoker = driver.sharedAgentInvoker();
        AtomicCounter received = driver.context().systemCounters().get(SystemCounterDescriptor.BYTES_RECEIVED);
        cycle.driver.start(new AgentInvoker(faults, null, new Agent() {
            @Override
            public int doWork() {
                int work = 0;
                long before = -1;
                for (int turn = 0; turn < MAX_DRIVER_TURNS && received.getPlain() != before; turn++) {
                    before = received.getPlain();
                    work += invoker.invoke();
                }
                return work;
            }

            @Override
            public String roleName() {
                return "driver";
            }
        }));
    }

    /**
     * The archive's {@link Archive.Context#recorderThreadFactory}. It posts the time after each of the recorder's turns, and
     * that heartbeat stops only while the recorder waits for the disk. The archive itself closes the recorder.
     */
    static ThreadFactory recorderOn(DutyCycle cycle, StatusBoard board, Faults faults) {
        return takingTheAgent(recorder -> cycle.recorder.start(new AgentInvoker(faults, null, new Agent() {
            @Override
            public void onStart() {
                recorder.onStart();
            }

            @Override
            public int doWork() throws Exception {
                int work = recorder.doWork();
                board.set(Gauge.RECORDER_HEARTBEAT_NS, System.nanoTime());
                return work;
            }

            @Override
            public String roleName() {
                return recorder.roleName();
            }
        })));
    }

    static void startService(DutyCycle cycle, ClusteredServiceContainer.Context context, StatusBoard board) {
        ClusteredServiceContainer.launch(context.threadFactory(takingTheAgent(agent -> {
            Cluster cluster = (Cluster) agent;
            // The service's position is read without a fence. A stale one only chooses the other thread for a turn.
            cycle.service.start(
                    new AgentInvoker(context.errorHandler(), context.errorCounter(), agent),
                    "clustered-service",
                    () -> board.get(Gauge.COMMIT_POSITION) - cluster.logPosition() > SERVICE_BACKLOG_BYTES);
        })));
    }

    /** Aeron has no invoker mode for these agents, so each is taken from the thread that it would have run on. */
    private static ThreadFactory takingTheAgent(Consumer<Agent> taker) {
        return runner -> {
            taker.accept(((AgentRunner) runner).agent());
            return new Thread(() -> {});
        };
    }
}
