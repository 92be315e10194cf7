package dev.tontine.archive.explain;

import dev.tontine.archive.query.Protocol;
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
import java.util.Optional;
import org.agrona.DirectBuffer;

/** Puts into words what happens to a whole market, and so to any order in it. */
final class MarketSentences {
    private MarketSentences() {}

    static Optional<String> of(DirectBuffer in, int at) {
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        return Optional.ofNullable(
                switch (Framing.templateId(in, at)) {
                    case RestrictionDecoder.TEMPLATE_ID ->
                        tell(new RestrictionDecoder().wrapAndApplyHeader(in, at, header));
                    case HaltChangedDecoder.TEMPLATE_ID ->
                        tell(new HaltChangedDecoder().wrapAndApplyHeader(in, at, header));
                    case PhaseChangedDecoder.TEMPLATE_ID ->
                        tell(new PhaseChangedDecoder().wrapAndApplyHeader(in, at, header));
                    case BandsSetDecoder.TEMPLATE_ID -> tell(new BandsSetDecoder().wrapAndApplyHeader(in, at, header));
                    case StatusDecoder.TEMPLATE_ID -> tell(new StatusDecoder().wrapAndApplyHeader(in, at, header));
                    case ImbalanceDecoder.TEMPLATE_ID ->
                        tell(new ImbalanceDecoder().wrapAndApplyHeader(in, at, header));
                    case BreakerTrippedDecoder.TEMPLATE_ID ->
                        tell(new BreakerTrippedDecoder().wrapAndApplyHeader(in, at, header));

                    default -> null;
                });
    }

    private static String tell(RestrictionDecoder test) {
        return "The short-sale restriction in " + test.symbol() + " is now " + (test.state() == Flag.YES ? "on" : "off")
                + ": " + Protocol.describe(test.cause());
    }

    private static String tell(HaltChangedDecoder halt) {
        return halt.symbol() + (halt.halted() == Flag.YES ? " was halted" : " resumed trading");
    }

    private static String tell(PhaseChangedDecoder change) {
        return "The venue entered the phase " + Protocol.word(change.phase());
    }

    private static String tell(BandsSetDecoder bands) {
        return "The price bands in " + bands.symbol()
                + (bands.lower() == Prices.ABSENT ? " lapsed" : " are now " + range(bands.lower(), bands.upper()));
    }

    private static String tell(StatusDecoder status) {
        return status.symbol()
                + switch (status.state()) {
                    case LIMIT -> " is quoted at a band, in a limit state";
                    case PAUSED -> " is paused, and may reopen from " + range(status.lower(), status.upper());
                    default -> " is out of its limit state or pause";
                };
    }

    private static String tell(ImbalanceDecoder imbalance) {
        return "The closing orders in " + imbalance.symbol()
                + (imbalance.side() == ImbalanceSide.NONE
                        ? " are in balance"
                        : " have " + imbalance.qty() + " more to " + Protocol.word(imbalance.side()));
    }

    private static String tell(BreakerTrippedDecoder breaker) {
        return "The market fell to level " + breaker.level() + " of the circuit breakers";
    }

    private static String range(long lower, long upper) {
        return Prices.format(lower) + " to " + Prices.format(upper);
    }
}
