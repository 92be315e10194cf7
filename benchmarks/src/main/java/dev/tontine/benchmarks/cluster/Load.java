package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.workload.PlainFlow;
import dev.tontine.benchmarks.workload.WorkloadBuilder;
import dev.tontine.client.internal.EasingIdleStrategy;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.UnsafeBuffer;

/** Sends one firm's endless round of orders, cancels and trades, flat out or at a fixed rate. */
final class Load {
    static final String SYMBOL = "XYZ";

    private static final String FIRM = "A";
    private static final int ORDERS_A_ROUND = 10_000;
    private static final int RESTING = 1_000;
    private static final int MOST_IN_FLIGHT = 50_000;
    private static final int MOST_BETWEEN_POLLS = 1_024;
    private static final long STALL_NS = 20_000_000_000L;

    private final List<DirectBuffer> commands = new ArrayList<>();
    private final IdleStrategy idle = new EasingIdleStrategy();
    private int next;

    Load() {
        WorkloadBuilder builder = new WorkloadBuilder();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < ORDERS_A_ROUND; i++) {
            boolean buy = random.nextBoolean();
            boolean takes = i % 20 == 0;
            int ticks = takes ? -50 : random.nextInt(1, 50);
            int cents = PlainFlow.MID_CENTS + (buy ? -ticks : ticks);
            TimeInForce tif = takes ? TimeInForce.IOC : TimeInForce.DAY;
            long id = builder.limit(SYMBOL, FIRM, buy ? Side.BUY : Side.SELL, 100, cents, tif);
            if (!takes) {
                builder.cancel(FIRM, Math.floorMod(id - 1 - RESTING, ORDERS_A_ROUND) + 1L);
            }
        }
        builder.workload().forEachTimed((buffer, offset, length) -> {
            byte[] command = new byte[length];
            buffer.getBytes(offset, command);
            commands.add(new UnsafeBuffer(command));
        });
    }

    /** Sends all that the connection will take for a time, waits for the answers, and says how many there were. */
    long saturate(Connection connection, long durationNs) {
        long before = connection.answered();
        long sent = before;
        long endNs = System.nanoTime() + durationNs;
        for (long nowNs = System.nanoTime(); nowNs < endNs || connection.answered() < sent; nowNs = System.nanoTime()) {
            long limit =
                    nowNs < endNs ? Math.min(connection.answered() + MOST_IN_FLIGHT, sent + MOST_BETWEEN_POLLS) : 0;
            int work = 0;
            for (; sent < limit && sendNext(connection); sent++) {
                work++;
            }
            rest(work + connection.poll(), nowNs - endNs);
        }
        return sent - before;
    }

    /** Records each round trip from when its command was due, so that a stall counts against all that it holds up. */
    void pace(Connection connection, int perSecond, long durationNs, Histogram roundTripsNs) {
        long intervalNs = 1_000_000_000L / perSecond;
        long count = durationNs / intervalNs;
        long before = connection.answered();
        long startNs = System.nanoTime();
        long sent = 0;
        long recorded = 0;
        while (recorded < count) {
            long elapsedNs = System.nanoTime() - startNs;
            int work = 0;
            for (; sent < count && sent * intervalNs <= elapsedNs && sendNext(connection); sent++) {
                work++;
            }
            work += connection.poll();
            long answeredNs = System.nanoTime() - startNs;
            for (; recorded < connection.answered() - before; recorded++) {
                roundTripsNs.recordValue(answeredNs - recorded * intervalNs);
            }
            rest(work, elapsedNs - durationNs);
        }
    }

    private boolean sendNext(Connection connection) {
        boolean taken = connection.send(commands.get(next));
        if (taken) {
            next = (next + 1) % commands.size();
        }
        return taken;
    }

    private void rest(int work, long overtimeNs) {
        if (overtimeNs > STALL_NS) {
            throw new IllegalStateException("a cluster stopped answering");
        }
        idle.idle(work);
    }
}
