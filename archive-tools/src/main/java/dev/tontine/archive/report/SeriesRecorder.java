package dev.tontine.archive.report;

import dev.tontine.archive.TrackingListener;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventFields;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;

/**
 * Records the charted instruments' prices in a second replay, once the audit has chosen them and counted their steps.
 */
final class SeriesRecorder extends TrackingListener {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final TradeDecoder trade = new TradeDecoder();
    private final Map<Name, PriceSeries> bySymbol = new HashMap<>();
    private final Set<PriceSeries> touched = new LinkedHashSet<>();

    SeriesRecorder(List<PriceSeries> wanted) {
        wanted.forEach(series -> bySymbol.put(series.activity.symbol, series));
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        PriceSeries series = bySymbol.get(EventFields.symbolOf(event, offset));
        if (series != null) {
            touched.add(series);
            if (Framing.templateId(event, offset) == TradeDecoder.TEMPLATE_ID) {
                PriceSeries.Slot slot = series.slot(timeNs);
                slot.low = Math.min(
                        slot.low,
                        trade.wrapAndApplyHeader(event, offset, header).price());
                slot.high = Math.max(slot.high, trade.price());
            }
        }
    }

    @Override
    public void onStepEnd() {
        for (PriceSeries series : touched) {
            engine().marketState(series.activity.symbol).ifPresent(market -> series.endStep(position, timeNs, market));
        }
        touched.clear();
    }
}
