package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Role;
import dev.tontine.schema.SetBandsEncoder;
import dev.tontine.schema.TripBreakerEncoder;
import java.util.List;

/** Price bands, circuit breakers and the scheduled close. Bands are set close in, so that orders keep reaching them. */
final class PriceLimitCommands {
    private static final long SECOND_NS = 1_000_000_000;

    private final SeededRandom dice;
    private final Universe cast;

    PriceLimitCommands(SeededRandom dice, Universe cast) {
        this.dice = dice;
        this.cast = cast;
    }

    FlowCommand bands() {
        Instrument instrument = cast.equity();
        boolean reckoned = dice.percent(25);
        boolean given = !reckoned || dice.slips();
        CommandBuffer draft = new CommandBuffer();
        SetBandsEncoder encoder = new SetBandsEncoder()
                .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                .symbol(instrument.symbolToSend())
                .lower(given ? instrument.price(-dice.between(0, 6)) : ABSENT)
                .upper(given ? instrument.price(dice.between(1, 6)) : ABSENT)
                .reference(
                        reckoned
                                ? instrument.price(0) * dice.oneOf(List.of(84, 91, 95, 100, 105, 111, 125)) / 100
                                : ABSENT)
                .tier(
                        (reckoned && dice.percent(50)) || dice.slips()
                                ? dice.between(1, dice.slips() ? 3 : 2)
                                : SetBandsEncoder.tierNullValue())
                .doubled(CommandBuffer.flag((reckoned || dice.slips()) && dice.percent(20)));
        return draft.from(Role.FEED, encoder.encodedLength());
    }

    FlowCommand breakerOrSchedule() {
        CommandBuffer draft = new CommandBuffer();
        if (dice.percent(20)) {
            TripBreakerEncoder encoder = new TripBreakerEncoder()
                    .wrapAndApplyHeader(draft.buffer, 0, draft.header)
                    .level(dice.slips() ? 4 : dice.oneOf(List.of(1, 1, 1, 2, 2, 3)));
            return draft.from(Role.FEED, encoder.encodedLength());
        }
        LoadScheduleEncoder encoder = new LoadScheduleEncoder().wrapAndApplyHeader(draft.buffer, 0, draft.header);
        if (dice.percent(15)) {
            encoder.entriesCount(0);
        } else {
            int seconds = dice.oneOf(List.of(30, 300, 615, 900, 2_100, 4_000));
            encoder.entriesCount(1)
                    .next()
                    .timeNs(cast.nowNs + seconds * SECOND_NS)
                    .phase(dice.percent(60) ? Phase.LATE : Phase.CLOSED);
        }
        return draft.from(Role.OPERATOR, encoder.encodedLength());
    }
}
