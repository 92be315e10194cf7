package dev.tontine.benchmarks.workload;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/** Length-prefixed commands, end to end: first the set-up commands, then those that are timed. */
public final class Workload {
    private static final int PREFIX = Integer.BYTES;
    private static final int COMMANDS_PER_BATCH = 256;

    private final ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
    private final IntArrayList batchStarts = new IntArrayList();
    private int end;
    private int timedFrom;
    private int timedCount;

    /** Reads what {@link #writeTo} wrote. */
    public static Workload readFrom(DataInput in) throws IOException {
        Workload workload = new Workload();
        workload.end = in.readInt();
        workload.timedFrom = in.readInt();
        workload.timedCount = in.readInt();
        for (int batches = in.readInt(); batches > 0; batches--) {
            workload.batchStarts.addInt(in.readInt());
        }
        workload.bytes.checkLimit(workload.end);
        in.readFully(workload.bytes.byteArray(), 0, workload.end);
        return workload;
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(end);
        out.writeInt(timedFrom);
        out.writeInt(timedCount);
        out.writeInt(batchStarts.size());
        for (int start : batchStarts) {
            out.writeInt(start);
        }
        out.write(bytes.byteArray(), 0, end);
    }

    public void add(DirectBuffer command, int offset, int length) {
        if (timedCount++ % COMMANDS_PER_BATCH == 0) {
            batchStarts.addInt(end);
        }
        bytes.putInt(end, length, ByteOrder.LITTLE_ENDIAN);
        bytes.putBytes(end + PREFIX, command, offset, length);
        end += PREFIX + length;
    }

    /** Makes all the commands so far part of the set-up. */
    public void endSetUp() {
        timedFrom = end;
        timedCount = 0;
    }

    public int timedCount() {
        return timedCount;
    }

    public void setUp(Engine engine) {
        apply(engine, 0, timedFrom);
    }

    public void run(Engine engine) {
        apply(engine, timedFrom, end);
    }

    public void forEachSetUp(MessageSink action) {
        forEach(0, timedFrom, action);
    }

    public void forEachTimed(MessageSink action) {
        forEach(timedFrom, end, action);
    }

    private void apply(Engine engine, int from, int to) {
        for (int batch = 0; batch < batchStarts.size(); batch++) {
            int start = batchStarts.getInt(batch);
            int next = batch + 1 < batchStarts.size() ? batchStarts.getInt(batch + 1) : end;
            if (start >= from && start < to) {
                engine.applyAll(Actor.OPERATOR, 0, bytes.byteArray(), start, next - start);
            }
        }
    }

    private void forEach(int from, int to, MessageSink action) {
        UnsafeBuffer commands = new UnsafeBuffer(bytes.byteArray());
        for (int at = from; at < to; ) {
            int length = commands.getInt(at, ByteOrder.LITTLE_ENDIAN);
            action.accept(commands, at + PREFIX, length);
            at += PREFIX + length;
        }
    }
}
