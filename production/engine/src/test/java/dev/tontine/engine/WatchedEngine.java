package dev.tontine.engine;

import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.schema.session.Framing;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** An engine whose events and calls to its market listener are kept, and whose state a test can reach. */
final class WatchedEngine {
    final Venue venue = new Venue();
    final Engine engine = new Engine(venue, new Events(this::keep));
    final List<ByteBuffer> events = new ArrayList<>();
    final List<String> publicView = new ArrayList<>();

    WatchedEngine(List<byte[]> setUp) {
        setUp.forEach(this::apply);
        events.clear();
        engine.publishTo((MarketListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {MarketListener.class}, (proxy, method, arguments) -> {
                    publicView.add(method.getName() + Arrays.toString(arguments));
                    return null;
                }));
    }

    /** Applies commands that declare all that they name. */
    void run(String script) {
        SeededDay.encode("auto-declare state=off\n" + script).forEach(this::apply);
    }

    void apply(byte[] command) {
        engine.apply(Actor.OPERATOR, 0, new UnsafeBuffer(command), 0, command.length);
    }

    private void keep(DirectBuffer buffer, int offset, int length) {
        for (int at = offset; at < offset + length; at += Framing.messageLength(buffer, at)) {
            byte[] event = new byte[Framing.messageLength(buffer, at)];
            buffer.getBytes(at, event);
            events.add(ByteBuffer.wrap(event));
        }
    }
}
