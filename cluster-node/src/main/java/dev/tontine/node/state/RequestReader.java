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
    private boolean atNote;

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
        for (int filled = fillBatch(); (filled > 0 || atNote) && !passingOver; filled = fillBatch()) {
            if (filled > 0) {
                dispatcher.applyRequests(login, timeNs, batch, filled, this);
            }
            if (atNote && takesNext(login)) {
                dispatcher.applyNoted(login, timeNs, batch, unpackTo(0));
            }
        }
        if (!passingOver && !commands.isAtEnd()) {
            dispatcher.reject(login, RejectDetail.TRUNCATED, timeNs);
        }
    }

    @Override
    public boolean admits(int offset, int length) {
        Login login = Objects.requireNonNull(sender);
        boolean taken = takesNext(login);
        if (taken) {
            dispatcher.beginNextRequest(login, nowNs, batch, offset, length);
        }
        return taken;
    }

    private boolean takesNext(Login login) {
        long request = nextRequest++;
        if (passingOver || request <= login.lastRequest) {
            return false;
        }
        dispatcher.endRequest();
        passingOver = request != login.lastRequest + 1 || login.flow(limits) == Flow.PAUSED;
        login.passedOver = passingOver;
        return !passingOver;
    }

    /** Unpacks the commands up to the next note, each after its length as the engine takes them, and gives their length. */
    private int fillBatch() {
        int filled = 0;
        atNote = false;
        while (filled < BATCH_BYTES && commands.next()) {
            if (NotedRequest.isOne(commands.buffer(), commands.offset(), commands.length())) {
                atNote = true;
                break;
            }
            int lengthAt = filled;
            filled = unpackTo(lengthAt + Integer.BYTES);
            batch.putInt(lengthAt, commands.length(), Framing.ORDER);
        }
        return filled;
    }

    /** Copies the record in hand into the batch, and says where it ends. */
    private int unpackTo(int start) {
        int end = start + commands.length();
        if (end > batch.capacity()) {
            batch.wrap(Arrays.copyOf(batch.byteArray(), 2 * end));
        }
        batch.putBytes(start, commands.buffer(), commands.offset(), commands.length());
        return end;
    }
}
