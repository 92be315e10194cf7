package dev.tontine.engine.command;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.TradeLog;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.schema.BustDecoder;
import dev.tontine.schema.ChangePhaseDecoder;
import dev.tontine.schema.CorrectCloseDecoder;
import dev.tontine.schema.LoadScheduleDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator does to the day: phases, the schedule, halts, busts, and lifting the price test. */
final class DayCommands {
    private static final int MAX_SCHEDULE_ENTRIES = 2_000;
    private static final Rejection OUT_OF_ORDER = Rejection.invalid(RejectDetail.PHASE, Rule.DAY_1);
    private static final Rejection BAD_SCHEDULE = Rejection.invalid(RejectDetail.SCHEDULE, Rule.DAY_1);
    private static final Rejection BAD_HALT = Rejection.invalid(RejectDetail.HALT, Rule.DAY_1);
    private static final Rejection NO_TRADE = Rejection.invalid(RejectDetail.TRADE, Rule.DAY_5);
    private static final Rejection NOTHING_TO_LIFT = Rejection.invalid(RejectDetail.NOTHING_TO_LIFT, Rule.SHO_11);

    private final Command command;
    private final Rules rules;
    private final Venue venue;
    private final ChangePhaseDecoder phase = new ChangePhaseDecoder();
    private final LoadScheduleDecoder schedule = new LoadScheduleDecoder();

    DayCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;
        venue = rules.venue;
        phase.wrap(command.body, 0, ChangePhaseDecoder.BLOCK_LENGTH, ChangePhaseDecoder.SCHEMA_VERSION);
        schedule.wrap(command.body, 0, LoadScheduleDecoder.BLOCK_LENGTH, LoadScheduleDecoder.SCHEMA_VERSION);
    }

    @Nullable
    Rejection phase() {
        if (!rules.day.mayEnter(phase.phase())) {
            return OUT_OF_ORDER;
        }
        rules.day.enter(phase.phase());
        return null;
    }

    @Nullable
    Rejection schedule() {
        List<Venue.ScheduledPhase> changes = new ArrayList<>();
        long lastTimeNs = command.timeNs;
        for (LoadScheduleDecoder.EntriesDecoder entry : schedule.sbeRewind().entries()) {
            boolean known = entry.phase().value() <= Phase.LATE.value();
            if (!known || entry.timeNs() <= lastTimeNs || changes.size() == MAX_SCHEDULE_ENTRIES) {
                return BAD_SCHEDULE;
            }
            lastTimeNs = entry.timeNs();
            changes.add(new Venue.ScheduledPhase(entry.timeNs(), entry.phase()));
        }
        venue.schedule.clear();
        venue.schedule.addAll(changes);
        rules.events.settings.scheduleLoaded(venue);
        return null;
    }

    @Nullable
    Rejection setHalted(boolean halted) {
        Instrument instrument = command.instrument();
        if (instrument == null || instrument.halted == halted) {
            return instrument == null ? Rejection.UNKNOWN_SYMBOL : BAD_HALT;
        }
        rules.day.setHalted(instrument, halted);
        return null;
    }

    @Nullable
    Rejection lift() {
        Instrument equity = command.instrument();
        if (equity == null) {
            return Rejection.UNKNOWN_SYMBOL;
        } else if (equity.option || !RestrictionPeriod.canLift(equity)) {
            return equity.option ? Refusals.WRONG_KIND : NOTHING_TO_LIFT;
        }
        finish(equity, rules.period.lift(equity));
        return null;
    }

    @Nullable
    Rejection correctClose() {
        Instrument instrument = command.instrument();
        long close = command.word(CorrectCloseDecoder.priceEncodingOffset());
        if (instrument == null || !Price.isValid(close)) {
            return instrument == null ? Rejection.UNKNOWN_SYMBOL : Rejection.invalid(RejectDetail.PRICE);
        }
        finish(instrument, rules.period.correctClose(instrument, close));
        return null;
    }

    @Nullable
    Rejection bust() {
        long number = command.word(BustDecoder.tradeEncodingOffset());
        TradeLog trades = venue.trades;
        if (!trades.canBust(number)) {
            return NO_TRADE;
        }
        trades.bust(number);
        Instrument instrument = venue.instruments.get(trades.instrument(number));
        Firm buyer = venue.firms.get(trades.buyFirm(number));
        Firm seller = venue.firms.get(trades.sellFirm(number));
        rules.events.market.busted(instrument, buyer, seller, number, trades.price(number), trades.qty(number));
        venue.publicView.bust(instrument, number);
        finish(instrument, false);
        return null;
    }

    private void finish(Instrument instrument, boolean testEnded) {
        if (testEnded) {
            rules.incomingOrders.releaseRepriced(instrument);
        }
        rules.restingOrders.repriceAndMatch(instrument);
    }
}
