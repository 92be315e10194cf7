package dev.tontine.archive.explain;

import dev.tontine.input.Words;
import dev.tontine.schema.BandsSetDecoder;
import dev.tontine.schema.BreakerTrippedDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.HaltChangedDecoder;
import dev.tontine.schema.ImbalanceDecoder;
import dev.tontine.schema.ImbalanceSide;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.StatusDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventFields;
import java.util.Optional;
import org.agrona.DirectBuffer;

/** Describes the events that affect a whole instrument or the whole venue, and so every order in it. */
final class MarketSentences {
    private MarketSentences() {}

    static Optional<String> of(DirectBuffer in, int at) {
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        return Optional.ofNullable(
                switch (Framing.templateId(in, at)) {
                    case RestrictionDecoder.TEMPLATE_ID ->
                        describe(new RestrictionDecoder().wrapAndApplyHeader(in, at, header));
                    case HaltChangedDecoder.TEMPLATE_ID ->
                        describe(new HaltChangedDecoder().wrapAndApplyHeader(in, at, header));
                    case PhaseChangedDecoder.TEMPLATE_ID ->
                        describe(new PhaseChangedDecoder().wrapAndApplyHeader(in, at, header));
                    case BandsSetDecoder.TEMPLATE_ID ->
                        describe(new BandsSetDecoder().wrapAndApplyHeader(in, at, header));
                    case StatusDecoder.TEMPLATE_ID -> describe(new StatusDecoder().wrapAndApplyHeader(in, at, header));
                    case ImbalanceDecoder.TEMPLATE_ID ->
                        describe(new ImbalanceDecoder().wrapAndApplyHeader(in, at, header));
                    case BreakerTrippedDecoder.TEMPLATE_ID ->
                        describe(new BreakerTrippedDecoder().wrapAndApplyHeader(in, at, header));

                    default -> null;
                });
    }

    private static String describe(RestrictionDecoder restriction) {
        return "The short-sale restriction in " + restriction.symbol() + " is now "
                + (restriction.state() == Flag.YES ? "on" : "off") + ": " + EventFields.describe(restriction.cause());
    }

    private static String describe(HaltChangedDecoder halt) {
        return halt.symbol() + (halt.halted() == Flag.YES ? " was halted" : " resumed trading");
    }

    private static String describe(PhaseChangedDecoder change) {
        return "The venue entered the phase " + Words.of(change.phase());
    }

    private static String describe(BandsSetDecoder bands) {
        return "The price bands in " + bands.symbol()
                + (bands.lower() == Prices.ABSENT ? " lapsed" : " are now " + range(bands.lower(), bands.upper()));
    }

    private static String describe(StatusDecoder status) {
        return status.symbol()
                + switch (status.state()) {
                    case LIMIT -> " is quoted at a band, in a limit state";
                    case PAUSED -> " is paused, and may reopen from " + range(status.lower(), status.upper());
                    default -> " is out of its limit state or pause";
                };
    }

    private static String describe(ImbalanceDecoder imbalance) {
        return "The closing orders in " + imbalance.symbol()
                + (imbalance.side() == ImbalanceSide.NONE
                        ? " are in balance"
                        : " have " + imbalance.qty() + " more to " + Words.of(imbalance.side()));
    }

    private static String describe(BreakerTrippedDecoder breaker) {
        return "The market fell to level " + breaker.level() + " of the circuit breakers";
    }

    private static String range(long lower, long upper) {
        return Prices.format(lower) + " to " + Prices.format(upper);
    }
}
