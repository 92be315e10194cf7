package dev.tontine.engine.command;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.breaker.CircuitBreakers;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.luld.BandPrices;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetBandsDecoder;
import dev.tontine.schema.TripBreakerDecoder;
import dev.tontine.schema.text.Prices;
import org.jspecify.annotations.Nullable;

/** The feed's commands that limit prices: an equity's bands (LULD-1), and the market's circuit breakers (MWCB-1). */
final class LimitCommands {
    private static final Rejection BAD_BANDS = Rejection.invalid(RejectDetail.BANDS, Rule.LULD_1);
    private static final Rejection BANDS_NOT_OPEN = Rejection.of(RejectReason.NOT_OPEN, Rule.LULD_1);
    private static final Rejection BAD_LEVEL = Rejection.invalid(RejectDetail.LEVEL, Rule.MWCB_1);
    private static final Rejection NOT_IN_CORE = Rejection.of(RejectReason.NOT_OPEN, Rule.MWCB_1);

    private final Command command;
    private final Rules rules;
    private final SetBandsDecoder notice = new SetBandsDecoder();

    LimitCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
    }

    @Nullable
    Rejection bands() {
        Instrument equity = command.instrument();
        if (equity == null || equity.option) {
            return equity == null ? Rejection.UNKNOWN_SYMBOL : Rejects.WRONG_KIND;
        }
        long reference = command.as(notice).reference();
        if (!Values.isFlag(notice.doubled())
                || !(reference == Prices.ABSENT ? givesBandsAlone() : givesReferenceAlone())) {
            return BAD_BANDS;
        }
        long lower = reference == Prices.ABSENT ? notice.lower() : around(equity.asks);
        long upper = reference == Prices.ABSENT ? notice.upper() : around(equity.bids);
        if (lower >= upper) {
            return BAD_BANDS;
        } else if (!equity.isOnTick(lower) || !equity.isOnTick(upper)) {
            return Rejection.BANDS_TICK;
        } else if (rules.venue.phase == Phase.CLOSED || equity.isPaused()) {
            return BANDS_NOT_OPEN;
        }
        rules.bands.onNotice(equity, lower, upper);
        rules.restingOrders.repriceAndMatch(equity);
        return null;
    }

    @Nullable
    Rejection breaker() {
        int level = command.intAt(TripBreakerDecoder.levelEncodingOffset());
        if (level <= rules.venue.breaker.level || level > CircuitBreakers.MAX_LEVEL) {
            return BAD_LEVEL;
        } else if (rules.venue.phase != Phase.CORE) {
            return NOT_IN_CORE;
        }
        rules.breakers.trip(level);
        return null;
    }

    private boolean givesBandsAlone() {
        return Price.isValid(notice.lower())
                && Price.isValid(notice.upper())
                && notice.tier() == SetBandsDecoder.tierNullValue()
                && notice.doubled() == Flag.NO;
    }

    private boolean givesReferenceAlone() {
        int tier = Values.orElse(notice.tier(), 1);
        return Price.isValid(notice.reference())
                && (tier == 1 || tier == 2)
                && notice.lower() == Prices.ABSENT
                && notice.upper() == Prices.ABSENT;
    }

    private long around(BookSide side) {
        return BandPrices.around(side, notice.reference(), notice.tier(), notice.doubled() == Flag.YES);
    }
}
