package dev.tontine.archive.report;

import dev.tontine.archive.query.Protocol;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.engine.Engine;
import dev.tontine.node.state.Exchange;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Fills in the series of a few instruments, in a second replay, once the audit has told which and how long. */
final class SeriesRecorder implements ReplayListener {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final TradeDecoder trade = new TradeDecoder();
    private final Map<Name, Series> bySymbol = new HashMap<>();
    private final Set<Series> touched = new LinkedHashSet<>();
    private @Nullable Engine engine;
    private long position;
    private long timeNs;

    SeriesRecorder(List<Series> wanted) {
        wanted.forEach(series -> bySymbol.put(series.activity.symbol, series));
    }

    @Override
    public void onStart(Exchange exchange) {
        engine = exchange.engine();
    }

    @Override
    public void onEntry(long entryPosition, long entryTimeNs, boolean confirmed) {
        position = entryPosition;
        timeNs = entryTimeNs;
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        Series series = bySymbol.get(Protocol.symbolOf(event, offset));
        if (series != null) {
            touched.add(series);
            if (Framing.templateId(event, offset) == TradeDecoder.TEMPLATE_ID) {
                Series.Slot slot = series.slot(timeNs);
                slot.low = Math.min(
                        slot.low,
                        trade.wrapAndApplyHeader(event, offset, header).price());
                slot.high = Math.max(slot.high, trade.price());
            }
        }
    }

    @Override
    public void onStepEnd() {
        for (Series series : touched) {
            Objects.requireNonNull(engine)
                    .marketState(series.activity.symbol)
                    .ifPresent(market -> series.endStep(position, timeNs, market));
        }
        touched.clear();
    }
}
