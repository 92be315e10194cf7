package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.CENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.LimitState;
import dev.tontine.schema.Listing;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TimeInForce;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** LULD-3 and LULD-4, for one equity. */
final class Pause {
    private final Market market;
    private final Map<Direction, Long> collars = new EnumMap<>(Direction.class);
    private LimitState reported = LimitState.NORMAL;
    private long step;
    private boolean extended;

    Pause(Market market) {
        this.market = market;
    }

    boolean isOn() {
        return !collars.isEmpty();
    }

    void end() {
        if (isOn()) {
            collars.clear();
            market.venue.timers.cancel(this);
        }
    }

    /** As a command ends. */
    void review() {
        LimitState state = isOn() ? LimitState.PAUSED : sideAtBand().isPresent() ? LimitState.LIMIT : LimitState.NORMAL;
        if (state == LimitState.NORMAL) {
            market.venue.timers.cancel(this);
        } else if (state == LimitState.LIMIT && reported != state) {
            after(15 * Timers.SECOND, this::start);
        }
        if (state != reported || extended) {
            market.events()
                    .status(
                            market,
                            state,
                            edge(Direction.SELL),
                            edge(Direction.BUY),
                            extended ? Rule.LULD_4 : Rule.LULD_3);
        }
        reported = state;
        extended = false;
    }

    private Optional<Direction> sideAtBand() {
        return Stream.of(Direction.values())
                .filter(side -> market.listed == Listing.HERE && market.isContinuousCore())
                .filter(side -> market.nationalBest(side) == market.band(side))
                .filter(side -> side.reaches(market.nationalBest(side.opposite()), market.band(side)))
                .findFirst();
    }

    private long edge(Direction side) {
        return collars.getOrDefault(side, market.band(side));
    }

    private void start() {
        Direction side = sideAtBand().orElseThrow();
        long band = market.band(side);
        step = band <= 3 * DOLLAR ? 15 * CENT : Bands.nearest(Bands.percent(band, 5), market.tickAt(band));
        collars.put(side.opposite(), market.band(side.opposite()));
        moveOut(side);
        Halts.followWithSeries(market, Rule.LULD_3);
    }

    private void moveOut(Direction side) {
        collars.put(
                side,
                Bands.nearestPrice(market, BigDecimal.valueOf(edge(side) + (side == Direction.BUY ? step : -step))));
        after(5 * Timers.MINUTE, this::whenUp);
    }

    private void whenUp() {
        if (market.venue.timers.timeLeftNs() <= 10 * Timers.MINUTE) {
            return;
        }
        long price = new Auction(market, TimeInForce.OPEN).price();
        for (Direction side : Direction.values()) {
            if (price != ABSENT && side.isBetter(price, edge(side))) {
                moveOut(side);
                extended = true;
                return;
            }
        }
        Bands.change(market, edge(Direction.SELL), edge(Direction.BUY), Rule.LULD_4);
        end();
        Halts.followWithSeries(market, Rule.LULD_4);
    }

    private void after(long delayNs, Runnable action) {
        market.venue.timers.set(this, market.venue.nowNs + delayNs, action);
    }
}
