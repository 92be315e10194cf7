package dev.tontine.client;

import dev.tontine.schema.session.ReportsDecoder;
import dev.tontine.schema.session.Unpacker;
import org.agrona.DirectBuffer;

/** Delivers each report to the listener once and in order, and tells it when each request is fully answered. */
final class ReportStream {
    private static final long NONE = -1;

    private final ReportListener listener;
    private final Report report = new Report();
    private final Unpacker records = new Unpacker();
    private long lastSeen;
    private long bytesSeen;
    private long lastAnswered;
    private boolean hasGap;
    private boolean hasLost;

    // Once promisedReport has been delivered, every request up to promisedRequest is fully answered.
    private long promisedReport = NONE;
    private long promisedRequest;

    ReportStream(ReportListener listener) {
        this.listener = listener;
    }

    void startAfter(long reportNumber, long request) {
        lastSeen = reportNumber;
        lastAnswered = request;
    }

    long lastSeen() {
        return lastSeen;
    }

    long bytesSeen() {
        return bytesSeen;
    }

    long lastAnswered() {
        return lastAnswered;
    }

    /** Whether the venue's last message started beyond the next report expected. */
    boolean hasGap() {
        return hasGap;
    }

    /** Whether reports have been lost for good since {@link #clearLost}. */
    boolean hasLost() {
        return hasLost;
    }

    void clearLost() {
        hasLost = false;
    }

    void accept(ReportsDecoder message, DirectBuffer buffer, int offset, int length) {
        if (message.oldestReport() > lastSeen + 1) {
            long firstLost = lastSeen + 1;
            lastSeen = message.oldestReport() - 1;
            hasLost = true;
            listener.onReportsLost(firstLost, lastSeen);
        }
        hasGap = message.firstReport() > lastSeen + 1;
        if (!hasGap) {
            deliver(message.firstReport(), buffer, offset, offset + length);
        }
        if (lastSeen >= promisedReport) {
            answerUpTo(promisedRequest);
            promisedReport = message.lastReport();
            promisedRequest = message.lastRequest();
        }
        if (lastSeen >= message.lastReport()) {
            answerUpTo(message.lastRequest());
        }
    }

    private void deliver(long firstNumber, DirectBuffer buffer, int start, int end) {
        records.wrap(buffer, start, end);
        for (long number = firstNumber; records.next(); number++) {
            if (number > lastSeen) {
                report.wrap(number, records.buffer(), records.offset());
                answerUpTo(report.request() - 1);
                lastSeen = number;
                bytesSeen += records.length();
                listener.onReport(report);
            }
        }
    }

    private void answerUpTo(long request) {
        while (lastAnswered < request) {
            listener.onAnswered(++lastAnswered);
        }
    }
}
