package dev.tontine.node.state;

import dev.tontine.engine.CommandFilter;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.RequestsDecoder;
import dev.tontine.schema.session.Unpacker;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Takes the commands of a {@code Requests} message: only the login's next number, so that each is applied once. */
final class RequestReader implements CommandFilter {
    // Enough for the engine to look ahead in, and little enough to stay in the processor's nearest cache.
    private static final int BATCH_BYTES = 8 * 1024;

    private final RequestsDecoder requests = new RequestsDecoder();
    private final Unpacker commands = new Unpacker();
    private final Limits limits;
    private final Dispatcher dispatcher;
    private final UnsafeBuffer batch = new UnsafeBuffer(new byte[2 * BATCH_BYTES]);
    private @Nullable Login sender;
    private long nowNs;
    private long nextRequest;
    private boolean passingOver;

    RequestReader(Limits limits, Dispatcher dispatcher) {
        this.limits = limits;
        this.dispatcher = dispatcher;
    }

    void read(Login login, long timeNs, DirectBuffer message, int offset, int length) {
        requests.wrap(message, offset + Framing.HEADER_LENGTH, RequestsDecoder.BLOCK_LENGTH, 0);
        int start = requests.limit() + RequestsDecoder.commandsHeaderLength();
        int end = offset + length;
        if (start > end || requests.commandsLength() != end - start) {
            boolean oversized = start <= end && Integer.compareUnsigned(requests.commandsLength(), end - start) < 0;
            dispatcher.reject(login, oversized ? RejectDetail.OVERSIZED : RejectDetail.TRUNCATED, timeNs);
            return;
        }
        login.history.acknowledge(Math.max(requests.lastReportSeen(), login.history.acknowledged()));
        login.history.dropAcknowledgedBeyond(limits.keptBlocks());
        sender = login;
        nowNs = timeNs;
        nextRequest = requests.firstRequest();
        passingOver = false;
        commands.wrap(message, start, end);
        for (int filled = fillBatch(); filled > 0 && !passingOver; filled = fillBatch()) {
            dispatcher.applyRequests(login, timeNs, batch, filled, this);
        }
        if (!passingOver && !commands.isAtEnd()) {
            dispatcher.reject(login, RejectDetail.TRUNCATED, timeNs);
        }
    }

    @Override
    public boolean admits(int offset, int length) {
        Login login = Objects.requireNonNull(sender);
        long request = nextRequest++;
        if (passingOver || request <= login.lastRequest) {
            return false;
        }
        dispatcher.endRequest();
        passingOver = request != login.lastRequest + 1 || login.flow(limits) == Flow.PAUSED;
        login.passedOver = passingOver;
        if (!passingOver) {
            dispatcher.beginNextRequest(login, nowNs, batch, offset, length);
        }
        return !passingOver;
    }

    /** Unpacks the next commands, each after its length as the engine takes them, and says how many bytes that is. */
    private int fillBatch() {
        int filled = 0;
        while (filled < BATCH_BYTES && commands.next()) {
            int start = filled + Integer.BYTES;
            filled = start + commands.length();
            if (filled > batch.capacity()) {
                batch.wrap(Arrays.copyOf(batch.byteArray(), 2 * filled));
            }
            batch.putInt(start - Integer.BYTES, commands.length(), Framing.ORDER);
            batch.putBytes(start, commands.buffer(), commands.offset(), commands.length());
        }
        return filled;
    }
}
