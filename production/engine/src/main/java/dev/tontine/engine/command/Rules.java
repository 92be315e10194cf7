package dev.tontine.engine.command;

import dev.tontine.engine.auction.Auctions;
import dev.tontine.engine.block.BlockFacility;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.breaker.CircuitBreakers;
import dev.tontine.engine.commitment.Commitments;
import dev.tontine.engine.complex.ComplexOrder;
import dev.tontine.engine.day.Busts;
import dev.tontine.engine.day.TradingDay;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.execution.Cancels;
import dev.tontine.engine.execution.Fills;
import dev.tontine.engine.freeze.ClosingFreeze;
import dev.tontine.engine.halt.Halts;
import dev.tontine.engine.lifecycle.IncomingOrders;
import dev.tontine.engine.lifecycle.QuoteReplacement;
import dev.tontine.engine.lifecycle.Replacement;
import dev.tontine.engine.lifecycle.RestingOrders;
import dev.tontine.engine.lot.LotAndTickChange;
import dev.tontine.engine.luld.Pauses;
import dev.tontine.engine.luld.PriceBands;
import dev.tontine.engine.matching.Matcher;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.engine.pricing.Repricer;
import dev.tontine.engine.risk.MassCancellation;
import dev.tontine.engine.routing.Router;
import dev.tontine.engine.shortsale.RestrictionPeriod;
import dev.tontine.engine.time.Clock;
import dev.tontine.engine.time.CommandEnd;

/** The rules, wired together over one venue and one stream of events. None of them keeps state between commands. */
public final class Rules {
    public final Venue venue;
    public final Events events;
    public final Auctions auctions;
    public final Clock clock;

    final TradingDay day;
    final CommandEnd commandEnd;
    final Halts halts;
    final PriceBands bands;
    final CircuitBreakers breakers;
    final ClosingFreeze freeze;
    final Busts busts;
    final LotAndTickChange lotAndTickChange;

    final RestrictionPeriod period;
    final Repricer repricer;
    final Fills fills;
    final Cancels cancels;
    final Router router;
    final Commitments commitments;
    final IncomingOrders incomingOrders;
    final RestingOrders restingOrders;
    final Replacement replacement;
    final QuoteReplacement quoteReplacement;
    final ComplexOrder complex;
    final MassCancellation massCancellation;

    public Rules(Venue venue, Events events) {
        this.venue = venue;
        this.events = events;
        Posting posting = new Posting(venue, events);
        period = new RestrictionPeriod(venue, events);
        repricer = new Repricer(venue, posting);
        fills = new Fills(venue, events, period, repricer);
        cancels = new Cancels(venue, events);
        router = new Router(venue, events);
        Matcher matcher = new Matcher(venue, fills, cancels, router);
        BlockFacility blocks = new BlockFacility(venue, events, posting, repricer, matcher, fills, router);
        commitments = new Commitments(venue, events);
        incomingOrders = new IncomingOrders(venue, events, posting, repricer, matcher, cancels, blocks);
        restingOrders = new RestingOrders(venue, events, repricer, matcher, blocks, cancels);
        replacement = new Replacement(venue, events, posting, repricer, incomingOrders);
        quoteReplacement = new QuoteReplacement(venue, events, incomingOrders);
        complex = new ComplexOrder(venue, events, matcher, repricer, restingOrders);
        massCancellation = new MassCancellation(venue, cancels, commitments, restingOrders);
        auctions = new Auctions(venue, events, fills, cancels, posting, repricer, incomingOrders);
        halts = new Halts(venue, events, auctions, restingOrders);
        bands = new PriceBands(venue, events, posting, repricer, incomingOrders);
        Pauses pauses = new Pauses(venue, events, bands, halts);
        breakers = new CircuitBreakers(venue, events, halts);
        freeze = new ClosingFreeze(venue, events);
        busts = new Busts(venue, events, restingOrders);
        lotAndTickChange = new LotAndTickChange(venue, cancels, commitments, posting, restingOrders);
        day = new TradingDay(
                venue,
                events,
                auctions,
                halts,
                bands,
                freeze,
                cancels,
                commitments,
                period,
                incomingOrders,
                restingOrders);
        commandEnd = new CommandEnd(venue, incomingOrders, restingOrders, complex, freeze, pauses);
        clock = new Clock(venue, events, day, freeze, pauses, breakers, cancels, restingOrders, commandEnd);
    }
}
