package dev.tontine.node;

import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.StatusBoard;
import org.agrona.concurrent.IdleStrategy;

/** Posts the time at each turn of the thread that records the log. It stops only while that thread waits for the disk. */
record RecorderHeartbeat(StatusBoard board, IdleStrategy idler) implements IdleStrategy {
    @Override
    public void idle(int workCount) {
        board.set(Gauge.RECORDER_TURN_NS, System.nanoTime());
        idler.idle(workCount);
    }

    @Override
    public void idle() {
        idle(0);
    }

    @Override
    public void reset() {
        idler.reset();
    }
}
