package dev.tontine.engine.command;

import dev.tontine.engine.auction.Auctions;
import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.block.Commitments;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.complex.ComplexOrder;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.lifecycle.Entrance;
import dev.tontine.engine.lifecycle.Replacement;
import dev.tontine.engine.lifecycle.Requoting;
import dev.tontine.engine.lifecycle.Settlement;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.pricing.Placer;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.risk.MassCancellation;
import dev.tontine.engine.routing.Router;
import dev.tontine.engine.shortsale.Period;

/** The rules, wired together over one venue and one stream of events. None of them keeps state between commands. */
public final class Rules {
    public final Venue venue;
    public final Events events;
    public final Auctions auctions;
    public final TradingDay day;

    final Period period;
    final Repricer repricer;
    final Fills fills;
    final Cancels cancels;
    final Router router;
    final Commitments commitments;
    final Entrance entrance;
    final Settlement settlement;
    final Replacement replacement;
    final Requoting requoting;
    final ComplexOrder complex;
    final MassCancellation massCancellation;

    public Rules(Venue venue, Events events) {
        this.venue = venue;
        this.events = events;
        Placer placer = new Placer(venue, events);
        period = new Period(venue, events);
        repricer = new Repricer(venue, placer);
        fills = new Fills(venue, events, period, repricer);
        cancels = new Cancels(venue, events);
        router = new Router(venue, events);
        Matcher matcher = new Matcher(fills, cancels, router);
        BlockFacility blocks = new BlockFacility(venue, events, placer, repricer, matcher, fills, router);
        commitments = new Commitments(venue, events);
        entrance = new Entrance(venue, events, placer, repricer, matcher, cancels, blocks);
        settlement = new Settlement(venue, events, repricer, matcher, blocks);
        replacement = new Replacement(venue, events, placer, repricer, entrance);
        requoting = new Requoting(venue, events, entrance);
        complex = new ComplexOrder(events, matcher, repricer, settlement);
        massCancellation = new MassCancellation(venue, cancels, commitments, settlement);
        auctions = new Auctions(venue, events, fills, cancels, placer, repricer, entrance);
        day = new TradingDay(venue, events, auctions, cancels, commitments, period, entrance, settlement);
    }
}
