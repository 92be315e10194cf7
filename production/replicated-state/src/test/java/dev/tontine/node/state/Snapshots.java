package dev.tontine.node.state;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Snapshots in memory. */
public final class Snapshots {
    private Snapshots() {}

    public static List<byte[]> take(Exchange exchange) {
        List<byte[]> parts = new ArrayList<>();
        exchange.snapshot((buffer, offset, length) -> parts.add(bytes(buffer, offset, length)));
        return parts;
    }

    public static Exchange restore(List<byte[]> parts, Limits limits, ExchangeObserver observer) {
        ExchangeRestorer restorer = new ExchangeRestorer(limits, observer);
        parts.forEach(part -> restorer.accept(new UnsafeBuffer(part), 0, part.length));
        return restorer.finish();
    }

    public static byte[] bytes(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return bytes;
    }
}
