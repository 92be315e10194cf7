package dev.tontine.node;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import org.agrona.concurrent.IdleStrategy;

/** Posts the time after each duty cycle of the log's recorder. The heartbeat stops only while that thread waits for the disk. */
record RecorderHeartbeat(StatusBoard board, IdleStrategy delegate) implements IdleStrategy {
    @Override
    public void idle(int workCount) {
        board.set(Gauge.RECORDER_HEARTBEAT_NS, System.nanoTime());
        delegate.idle(workCount);
    }

    @Override
    public void idle() {
        idle(0);
    }

    @Override
    public void reset() {
        delegate.reset();
    }
}
