package dev.tontine.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.orders.OrderTracker;
import dev.tontine.client.orders.TrackedOrder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.OrderType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** A firm's order tracker, which a crash takes back to its last save. */
final class SimulatedTracker {
    final String firm;
    OrderTracker orders;

    private final boolean seesOtherFirms;
    private final Path file;
    private final OpenOrderDecoder listed = new OpenOrderDecoder();
    private long savedReport = -1;

    SimulatedTracker(String firm, boolean seesOtherFirms, Path file) {
        this.firm = firm;
        this.seesOtherFirms = seesOtherFirms;
        this.file = file;
    }

    void save(long lastReport) {
        try {
            orders.save(file);
            savedReport = lastReport;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives the last report that it has had. */
    long restart() {
        ReportListener nobody = new ReportListener() {};
        orders = seesOtherFirms ? OrderTracker.forFirm(firm, nobody) : new OrderTracker(nobody);
        try {
            if (savedReport >= 0) {
                orders.load(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Math.max(0, savedReport);
    }

    void onReport(Report report) {
        if (report.templateId() == OpenOrderDecoder.TEMPLATE_ID
                && orders.lostReports() == 0
                && report.as(listed).firm().equals(firm)) {
            // The list would mend a wrong tracker, so it is checked first.
            TrackedOrder order = listed.orderType() == OrderType.QUOTE
                    ? orders.quote(listed.symbol(), listed.side())
                    : orders.order(listed.id());
            assertThat(List.of(
                            order.openQty(),
                            order.awayQty(),
                            (int) (order.filledQty() + order.bustedQty()),
                            order.price()))
                    .as("%s", report)
                    .isEqualTo(List.of(listed.leaves(), listed.away(), listed.filled(), listed.price()));
        }
        orders.onReport(report);
    }
}
