package dev.tontine.engine.command;

import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.event.SettingEvents;
import dev.tontine.engine.halt.Halts;
import dev.tontine.schema.ActivateRulesDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetLimitsDecoder;
import org.jspecify.annotations.Nullable;

/** The venue's own limits, and the version of its rules. */
final class VenueCommands {
    private static final int MAX_ORDERS = 100_000_000;

    private static final int MAX_FIRMS = 100_000;

    private final Venue venue;
    private final SettingEvents events;
    private final Halts halts;
    private final SetLimitsDecoder limits = new SetLimitsDecoder();
    private final ActivateRulesDecoder activation = new ActivateRulesDecoder();

    VenueCommands(Command command, Rules rules) {
        venue = rules.venue;
        events = rules.events.settings;
        halts = rules.halts;
        limits.wrap(command.body, 0, SetLimitsDecoder.BLOCK_LENGTH, SetLimitsDecoder.SCHEMA_VERSION);
        activation.wrap(command.body, 0, ActivateRulesDecoder.BLOCK_LENGTH, ActivateRulesDecoder.SCHEMA_VERSION);
    }

    /** A limit below what is in use removes nothing: it only refuses more. */
    @Nullable
    Rejection setLimits() {
        int orders = Values.orElse(limits.maxOrders(), venue.maxOrders);
        int instruments = Values.orElse(limits.maxInstruments(), venue.maxInstruments);
        int firms = Values.orElse(limits.maxFirms(), venue.maxFirms);
        if (!isWithin(orders, MAX_ORDERS)
                || !isWithin(instruments, Venue.MAX_INSTRUMENTS)
                || !isWithin(firms, MAX_FIRMS)) {
            return Rejects.BAD_SETTING;
        }
        venue.maxOrders = orders;
        venue.maxInstruments = instruments;
        venue.maxFirms = firms;
        events.limitsSet(venue);
        return null;
    }

    /** A lower version takes effect only while nothing is listed, which is how a script asks for old rules. */
    @Nullable
    Rejection activateRules() {
        int version = activation.version();
        if (version < 1 || version > Venue.NEWEST_RULES_VERSION) {
            return Rejects.RULES_VERSION;
        }
        boolean raises = version > venue.rulesVersion;
        if (raises || venue.instruments.size() == 0) {
            venue.setRules(version);
        }
        events.rulesActivated(venue.rulesVersion);
        for (int i = 0; raises && i < venue.instruments.size(); i++) {
            Instrument instrument = venue.instruments.get(i);
            if (instrument.haltedByOperator) {
                halts.updateWithSeries(instrument, Rule.OPT_10);
            }
        }
        return null;
    }

    private static boolean isWithin(int limit, int max) {
        return limit > 0 && limit <= max;
    }
}
