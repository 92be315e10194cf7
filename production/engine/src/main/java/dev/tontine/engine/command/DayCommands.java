package dev.tontine.engine.command;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.schema.BustDecoder;
import dev.tontine.schema.ChangePhaseDecoder;
import dev.tontine.schema.CorrectCloseDecoder;
import dev.tontine.schema.LoadScheduleDecoder;
import dev.tontine.schema.NullifyDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TriggerDay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands that run the trading day: phases, the schedule, halts, busts, and lifting the price test. */
final class DayCommands {
    private static final int MAX_SCHEDULE_ENTRIES = 2_000;
    private static final Rejection OUT_OF_ORDER = Rejection.invalid(RejectDetail.PHASE, Rule.DAY_1);
    private static final Rejection BAD_SCHEDULE = Rejection.invalid(RejectDetail.SCHEDULE, Rule.DAY_1);
    private static final Rejection BAD_HALT = Rejection.invalid(RejectDetail.HALT, Rule.DAY_1);
    private static final Rejection NO_TRADE = Rejection.invalid(RejectDetail.TRADE, Rule.DAY_5);
    private static final Rejection NOTHING_TO_NULLIFY = Rejection.invalid(RejectDetail.TRADE, Rule.DAY_6);
    private static final Rejection NOT_A_PARTY = Rejects.notAllowed(RejectDetail.NOT_A_PARTY, Rule.DAY_6);
    private static final Rejection NOTHING_TO_LIFT = Rejection.invalid(RejectDetail.NOTHING_TO_LIFT, Rule.SHO_11);

    private final Command command;
    private final Rules rules;
    private final Venue venue;
    private final ChangePhaseDecoder phase = new ChangePhaseDecoder();
    private final CorrectCloseDecoder correction = new CorrectCloseDecoder();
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
        long lastTimeNs = venue.nowNs;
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
        rules.freeze.reviewAll();
        return null;
    }

    @Nullable
    Rejection setHalted(boolean halted) {
        Instrument instrument = command.instrument();
        if (instrument == null || instrument.haltedByOperator == halted) {
            return instrument == null ? Rejection.UNKNOWN_SYMBOL : BAD_HALT;
        }
        rules.halts.setByOperator(instrument, halted);
        return null;
    }

    @Nullable
    Rejection lift() {
        Instrument equity = command.instrument();
        if (equity == null) {
            return Rejection.UNKNOWN_SYMBOL;
        } else if (equity.option || !RestrictionPeriod.canLift(equity)) {
            return equity.option ? Rejects.WRONG_KIND : NOTHING_TO_LIFT;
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
        TriggerDay day = command.as(correction).day();
        if (command.version == 0 || day == TriggerDay.TODAY) {
            finish(instrument, rules.period.correctClose(instrument, close));
        } else if (day == TriggerDay.PREVIOUS && !instrument.option) {
            finish(instrument, rules.period.correctEarlierClose(instrument, close));
        } else {
            return day == TriggerDay.PREVIOUS ? Rejects.WRONG_KIND : Rejects.BAD_SETTING;
        }
        return null;
    }

    @Nullable
    Rejection bust() {
        long number = command.word(BustDecoder.tradeEncodingOffset());
        if (!venue.trades.canBust(number)) {
            return NO_TRADE;
        }
        rules.busts.bust(number, Rule.DAY_5);
        return null;
    }

    @Nullable
    Rejection nullify() {
        long number = command.word(NullifyDecoder.tradeEncodingOffset());
        Firm firm = command.firm();
        if (firm == null || !venue.trades.canBust(number)) {
            return firm == null ? Rejects.UNKNOWN_FIRM : NOTHING_TO_NULLIFY;
        } else if (!rules.busts.isParty(firm, number)) {
            return NOT_A_PARTY;
        }
        rules.busts.nullify(firm, number);
        return null;
    }

    private void finish(Instrument instrument, boolean testEnded) {
        if (testEnded) {
            rules.incomingOrders.releaseRepriced(instrument);
        }
        rules.restingOrders.repriceAndMatch(instrument);
    }
}
