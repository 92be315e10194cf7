package dev.tontine.node.state;

import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.RequestsDecoder;
import org.agrona.DirectBuffer;

/** Takes the commands of a {@code Requests} message: only the login's next number, so that each is applied once. */
final class RequestReader {
    private final RequestsDecoder requests = new RequestsDecoder();
    private final Limits limits;
    private final Dispatcher dispatcher;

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
        takeCommands(login, timeNs, message, start, end);
    }

    private void takeCommands(Login login, long timeNs, DirectBuffer message, int start, int end) {
        int offset = start;
        for (long request = requests.firstRequest(); offset < end; request++) {
            int command = offset + Framing.COMMAND_PREFIX_LENGTH;
            int length = command <= end ? message.getInt(offset, Framing.ORDER) : -1;
            if (length < 0 || length > end - command) {
                dispatcher.reject(login, RejectDetail.TRUNCATED, timeNs);
                return;
            }
            if (request > login.lastRequest) {
                login.passedOver = request != login.lastRequest + 1 || login.flow(limits) == Flow.PAUSED;
                if (login.passedOver) {
                    return;
                }
                dispatcher.applyNextRequest(login, timeNs, message, command, length);
            }
            offset = command + length;
        }
    }
}
