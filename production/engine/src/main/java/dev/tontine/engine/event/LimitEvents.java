package dev.tontine.engine.event;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.LimitStatus;
import dev.tontine.engine.book.Price;
import dev.tontine.schema.BandsSetEncoder;
import dev.tontine.schema.BreakerTrippedEncoder;
import dev.tontine.schema.ImbalanceEncoder;
import dev.tontine.schema.ImbalanceSide;
import dev.tontine.schema.Rule;
import dev.tontine.schema.StatusEncoder;
import org.agrona.concurrent.UnsafeBuffer;

/** The events of price bands, pauses, circuit breakers and the closing freeze. */
public final class LimitEvents {
    private final MessageStream stream;
    private final UnsafeBuffer buffer;
    private final BandsSetEncoder bands = new BandsSetEncoder();
    private final StatusEncoder status = new StatusEncoder();
    private final ImbalanceEncoder imbalance = new ImbalanceEncoder();

    LimitEvents(MessageStream stream) {
        this.stream = stream;
        buffer = stream.buffer();
    }

    public void bandsSet(Instrument equity, Rule rule) {
        bands.wrap(
                        buffer,
                        Fields.claimNewest(stream, BandsSetEncoder.TEMPLATE_ID, BandsSetEncoder.BLOCK_LENGTH, equity))
                .lower(Price.toWire(equity.asks.band()))
                .upper(Price.toWire(equity.bids.band()))
                .rule(rule);
        stream.narrow();
    }

    public void status(Instrument equity, LimitStatus limitStatus, Rule rule) {
        status.wrap(buffer, Fields.claimNewest(stream, StatusEncoder.TEMPLATE_ID, StatusEncoder.BLOCK_LENGTH, equity))
                .lower(Price.toWire(limitStatus.edge(equity.asks)))
                .upper(Price.toWire(limitStatus.edge(equity.bids)))
                .state(limitStatus.reported)
                .rule(rule);
        stream.narrow();
    }

    public void imbalance(Instrument equity) {
        ImbalanceSide side = equity.imbalance > 0 ? ImbalanceSide.BUY : ImbalanceSide.SELL;
        imbalance
                .wrap(
                        buffer,
                        Fields.claimNewest(stream, ImbalanceEncoder.TEMPLATE_ID, ImbalanceEncoder.BLOCK_LENGTH, equity))
                .qty(Math.abs(equity.imbalance))
                .side(equity.imbalance == 0 ? ImbalanceSide.NONE : side)
                .rule(Rule.DAY_8);
        stream.narrow();
    }

    public void breakerTripped(int level) {
        new BreakerTrippedEncoder()
                .wrap(buffer, stream.claimNewest(BreakerTrippedEncoder.TEMPLATE_ID, BreakerTrippedEncoder.BLOCK_LENGTH))
                .level(level)
                .rule(Rule.MWCB_1);
        stream.narrow();
    }
}
