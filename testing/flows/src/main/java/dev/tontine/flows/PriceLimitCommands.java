package dev.tontine.flows;

import static dev.tontine.schema.text.Prices.ABSENT;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tontine.schema.LoadScheduleEncoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Role;
import dev.tontine.schema.SetBandsEncoder;
import dev.tontine.schema.TripBreakerEncoder;
import java.util.List;

/** Price bands, circuit breakers and the scheduled close. Bands are set close in, so that orders keep reaching them. */
record PriceLimitCommands(SeededRandom random, Universe universe) {

    FlowCommand bands() {
        Instrument instrument = universe.equity();
        boolean fromReference = random.percent(25);
        boolean explicit = !fromReference || random.makesMistake();
        SetBandsEncoder encoder = Encoders.start(new SetBandsEncoder())
                .symbol(instrument.symbolToSend())
                .lower(explicit ? instrument.price(-random.between(0, 6)) : ABSENT)
                .upper(explicit ? instrument.price(random.between(1, 6)) : ABSENT)
                .reference(
                        fromReference
                                ? instrument.price(0) * random.oneOf(List.of(84, 91, 95, 100, 105, 111, 125)) / 100
                                : ABSENT)
                .tier(
                        (fromReference && random.percent(50)) || random.makesMistake()
                                ? random.between(1, random.makesMistake() ? 3 : 2)
                                : SetBandsEncoder.tierNullValue())
                .doubled(Encoders.flag((fromReference || random.makesMistake()) && random.percent(20)));
        return Encoders.from(Role.FEED, encoder);
    }

    FlowCommand breakerOrSchedule() {
        if (random.percent(20)) {
            TripBreakerEncoder encoder = Encoders.start(new TripBreakerEncoder())
                    .level(random.makesMistake() ? 4 : random.oneOf(List.of(1, 1, 1, 2, 2, 3)));
            return Encoders.from(Role.FEED, encoder);
        }
        LoadScheduleEncoder encoder = Encoders.start(new LoadScheduleEncoder());
        if (random.percent(15)) {
            encoder.entriesCount(0);
        } else {
            int seconds = random.oneOf(List.of(30, 300, 615, 900, 2_100, 4_000));
            encoder.entriesCount(1)
                    .next()
                    .timeNs(universe.nowNs + SECONDS.toNanos(seconds))
                    .phase(random.percent(60) ? Phase.LATE : Phase.CLOSED);
        }
        return Encoders.from(Role.OPERATOR, encoder);
    }
}
