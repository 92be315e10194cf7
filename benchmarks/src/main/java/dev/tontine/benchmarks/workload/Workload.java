package dev.tontine.benchmarks.workload;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Commands end to end, each after its length: first those that set the scene, then those that are timed. */
public final class Workload {
    private static final int PREFIX = Long.BYTES;

    private final ExpandableArrayBuffer growing = new ExpandableArrayBuffer();
    private final UnsafeBuffer bytes = new UnsafeBuffer(growing.byteArray());
    private int end;
    private int timedFrom;
    private int timedCount;

    public void add(DirectBuffer command, int offset, int length) {
        growing.putLong(end, length);
        growing.putBytes(end + PREFIX, command, offset, length);
        bytes.wrap(growing.byteArray());
        end += PREFIX + length;
        timedCount++;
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
        UnsafeBuffer buffer = bytes;
        for (int at = from; at < to; ) {
            int length = (int) buffer.getLong(at);
            engine.apply(Actor.OPERATOR, 0, buffer, at + PREFIX, length);
            at += PREFIX + length;
        }
    }

    private void forEach(int from, int to, MessageSink action) {
        for (int at = from; at < to; at += PREFIX + (int) bytes.getLong(at)) {
            action.accept(bytes, at + PREFIX, (int) bytes.getLong(at));
        }
    }
}
