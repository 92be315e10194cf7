package dev.tontine.client;

import dev.tontine.schema.session.Framing;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Makes reports for tests in other packages. */
public final class TestReports {
    private TestReports() {}

    public static Report of(long number, MessageEncoderFlyweight event) {
        int length = Framing.HEADER_LENGTH + event.encodedLength();
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[Framing.REPORT_EVENT_OFFSET + length]);
        bytes.putBytes(Framing.REPORT_EVENT_OFFSET, event.buffer(), 0, length);
        Report report = new Report();
        report.wrap(number, bytes, 0);
        return report;
    }
}
