package dev.tontine.audit;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.engine.EngineRestorer;
import dev.tontine.schema.MessageHeaderDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** An engine that hands back each command's events, and can be swapped for a restored copy of itself. */
final class Harness {
    private final List<byte[]> events = new ArrayList<>();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private Engine engine = new Engine(this::collect);

    /** The seeds that a property test tries: a sixth of them in the quick tier. {@code -Dtontine.seeds=5000} makes a long run. */
    static LongStream seeds(int inFullTier) {
        return LongStream.rangeClosed(
                1,
                Integer.getInteger("tontine.seeds", Boolean.getBoolean("tontine.full") ? inFullTier : inFullTier / 6));
    }

    static byte[] copy(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return bytes;
    }

    Engine engine() {
        return engine;
    }

    /** With no command, it runs what is due. */
    List<byte[]> apply(Actor actor, long timeNs, byte[] command) {
        if (command == null) {
            engine.advanceTo(timeNs);
        } else {
            engine.apply(actor, timeNs, new UnsafeBuffer(command), 0, command.length);
        }
        List<byte[]> caused = List.copyOf(events);
        events.clear();
        return caused;
    }

    void restore() {
        EngineRestorer restorer = new EngineRestorer(this::collect);
        engine.snapshot(restorer::accept);
        engine = restorer.finish();
    }

    private void collect(DirectBuffer buffer, int offset, int length) {
        for (int at = offset; at < offset + length; at += events.get(events.size() - 1).length) {
            events.add(copy(
                    buffer, at, header.encodedLength() + header.wrap(buffer, at).blockLength()));
        }
    }
}
