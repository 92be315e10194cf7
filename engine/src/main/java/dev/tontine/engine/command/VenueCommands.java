package dev.tontine.engine.command;

import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Rejection;
import dev.tontine.engine.event.SettingEvents;
import dev.tontine.schema.ActivateRulesDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetLimitsDecoder;
import org.jspecify.annotations.Nullable;

/** The venue's own limits, and the version of its rules. */
final class VenueCommands {
    private static final int MOST_ORDERS = 100_000_000;

    private static final int MOST_FIRMS = 100_000;
    private static final Rejection BAD_VERSION = Rejection.invalid(RejectDetail.RULES_VERSION, Rule.GEN_9);

    private final Venue venue;
    private final SettingEvents events;
    private final SetLimitsDecoder limits = new SetLimitsDecoder();
    private final ActivateRulesDecoder activation = new ActivateRulesDecoder();

    VenueCommands(Command command, Rules rules) {
        venue = rules.venue;
        events = rules.events.settings;
        limits.wrap(command.body, 0, SetLimitsDecoder.BLOCK_LENGTH, SetLimitsDecoder.SCHEMA_VERSION);
        activation.wrap(command.body, 0, ActivateRulesDecoder.BLOCK_LENGTH, ActivateRulesDecoder.SCHEMA_VERSION);
    }

    /** A limit below what is in use removes nothing: it only refuses more. */
    @Nullable
    Rejection setLimits() {
        int orders = Values.orElse(limits.maxOrders(), venue.maxOrders);
        int instruments = Values.orElse(limits.maxInstruments(), venue.maxInstruments);
        int firms = Values.orElse(limits.maxFirms(), venue.maxFirms);
        if (!isWithin(orders, MOST_ORDERS)
                || !isWithin(instruments, Venue.MOST_INSTRUMENTS)
                || !isWithin(firms, MOST_FIRMS)) {
            return Refusals.BAD_SETTING;
        }
        venue.maxOrders = orders;
        venue.maxInstruments = instruments;
        venue.maxFirms = firms;
        events.limitsSet(venue);
        return null;
    }

    @Nullable
    Rejection activateRules() {
        if (activation.version() < venue.rulesVersion || activation.version() > Venue.NEWEST_RULES_VERSION) {
            return BAD_VERSION;
        }
        venue.rulesVersion = activation.version();
        events.rulesActivated(venue.rulesVersion);
        return null;
    }

    private static boolean isWithin(int limit, int most) {
        return limit > 0 && limit <= most;
    }
}
