package dev.tontine.audit;

import static dev.tontine.audit.Decoders.firmAt;
import static dev.tontine.audit.Decoders.read;
import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.format;

import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AuctionHeldDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.AwayQuotedDecoder;
import dev.tontine.schema.BandsSetDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.CloseCorrectedDecoder;
import dev.tontine.schema.CommitmentSetDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.EarlierCloseCorrectedDecoder;
import dev.tontine.schema.ElectedDecoder;
import dev.tontine.schema.FellDueDecoder;
import dev.tontine.schema.FirmSetDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.HaltChangedDecoder;
import dev.tontine.schema.InstrumentSetDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.PresentedDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.RetakenDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RiskLimitsSetDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TapePrintedDecoder;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;

/**
 * Checks a venue's whole history, from its first event, as it streams by.
 *
 * <p>Give it each command's events, unredacted, between {@link #beginCommand} and {@link #endCommand}. Whatever falls
 * due, such as a scheduled phase change, counts as a command of its own. It keeps the live orders and little else, and
 * outside auctions it looks no deeper into a book than the current order reaches. One breach may show in several
 * findings. It is not thread-safe.
 */
public final class Auditor {
    private static final int HEADER_LENGTH = MessageHeaderDecoder.ENCODED_LENGTH;

    private final Venue venue = new Venue();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final List<Market> touched = new ArrayList<>();
    private final Set<Name> unlisted = new HashSet<>();
    private final Findings findings;
    private final ShortSales shortSales;

    private final ComplexOrder complex;
    private final Stops stops;
    private final Orders orders;
    private final Trades trades;
    private final MarketEvents marketEvents;
    private final OrderEvents orderEvents;
    private boolean closing;

    /** Creates an auditor for a new venue. The listener receives each finding as soon as it is found. */
    public Auditor(Consumer<Finding> listener) {
        findings = new Findings(listener);
        shortSales = new ShortSales(findings);
        Blocks blocks = new Blocks(findings);
        complex = new ComplexOrder(findings);
        stops = new Stops(findings);
        orders = new Orders(venue, findings, shortSales, blocks, stops);
        trades = new Trades(venue, findings, orders, shortSales, blocks, complex);
        marketEvents = new MarketEvents(venue, trades);
        orderEvents = new OrderEvents(orders, blocks, complex);
    }

    /** Starts a command. The position and time mean nothing to the auditor, which copies them into findings. */
    public void beginCommand(long position, long timeNs) {
        findings.position = position;
        findings.timeNs = timeNs;
    }

    /** Checks one or more whole events, laid end to end. */
    public void onEvents(DirectBuffer buffer, int offset, int length) {
        for (int at = offset; at < offset + length; at += HEADER_LENGTH + header.blockLength()) {
            header.wrap(buffer, at);
            onEvent();
        }
    }

    /** Ends a command, and checks the state that it left. */
    public void endCommand() {
        trades.finishAuction();
        complex.endTurn();
        orders.endCommand();
        for (Market market : touched) {
            if (closing) {
                endDay(market);
            }
            shortSales.endCommand(market);
            stops.endCommand(market);
            requireUncrossed(market);
            market.continuousBeforeCommand = market.isContinuous();
            market.touched = false;
        }
        touched.clear();
        closing = false;
        venue.leavingCore = false;
    }

    /** An instrument's state after the events so far, if it is listed. */
    public Optional<MarketView> market(Name symbol) {
        return Optional.ofNullable(venue.markets.get(symbol)).map(Market::view);
    }

    /** How many cases a check has judged. */
    public long timesChecked(Check check) {
        return findings.timesChecked(check);
    }

    /** How many orders and quote sides are live. */
    public long liveOrders() {
        return venue.markets.values().stream()
                .mapToLong(market -> market.orders.size())
                .sum();
    }

    private void onEvent() {
        switch (header.templateId()) {
            case PhaseChangedDecoder.TEMPLATE_ID ->
                onPhase(read(new PhaseChangedDecoder(), header).phase());
            case FellDueDecoder.TEMPLATE_ID -> endCommand();
            case FirmSetDecoder.TEMPLATE_ID -> {
                FirmSetDecoder event = read(new FirmSetDecoder(), header);
                setMember(venue.marketMakers, firmAt(event, 0), event.marketMaker() == Flag.YES);
            }
            case RiskLimitsSetDecoder.TEMPLATE_ID -> {
                RiskLimitsSetDecoder event = read(new RiskLimitsSetDecoder(), header);
                setMember(venue.firmsWithPriceBand, firmAt(event, 0), event.priceBandBps() > 0);
            }
            case InstrumentSetDecoder.TEMPLATE_ID -> onInstrument(read(new InstrumentSetDecoder(), header));
            case TradeDecoder.TEMPLATE_ID,
                    AwayQuotedDecoder.TEMPLATE_ID,
                    TapePrintedDecoder.TEMPLATE_ID,
                    AuctionHeldDecoder.TEMPLATE_ID,
                    HaltChangedDecoder.TEMPLATE_ID,
                    RestrictionDecoder.TEMPLATE_ID,
                    CloseCorrectedDecoder.TEMPLATE_ID,
                    EarlierCloseCorrectedDecoder.TEMPLATE_ID,
                    BandsSetDecoder.TEMPLATE_ID,
                    BustedDecoder.TEMPLATE_ID,
                    CommitmentSetDecoder.TEMPLATE_ID ->
                marketOfEvent().ifPresent(market -> marketEvents.onEvent(market, header));
            case AcceptedDecoder.TEMPLATE_ID,
                    ComplexAcceptedDecoder.TEMPLATE_ID,
                    ReplacedDecoder.TEMPLATE_ID,
                    CancelledDecoder.TEMPLATE_ID,
                    PlacedDecoder.TEMPLATE_ID,
                    RetakenDecoder.TEMPLATE_ID,
                    ElectedDecoder.TEMPLATE_ID,
                    RoutedDecoder.TEMPLATE_ID,
                    AwayFillDecoder.TEMPLATE_ID,
                    ReturnedDecoder.TEMPLATE_ID,
                    WithdrawnDecoder.TEMPLATE_ID,
                    PresentedDecoder.TEMPLATE_ID ->
                marketOfEvent().ifPresent(market -> orderEvents.onEvent(market, header));
            default -> {} // Rejections, answers to queries and other settings move no shares.
        }
    }

    private void onPhase(Phase phase) {
        // Several scheduled changes may fall due at once, and each is a command of its own.
        endCommand();
        if (venue.phase == Phase.CLOSED) {
            venue.markets.values().forEach(market -> market.period.startDay());
        }
        venue.leavingCore = venue.phase == Phase.CORE;
        venue.phase = phase;
        closing = phase == Phase.CLOSED;
        venue.markets.values().forEach(this::touch);
    }

    private static void setMember(Set<Name> firms, Name firm, boolean member) {
        if (member) {
            firms.add(firm);
        } else {
            firms.remove(firm);
        }
    }

    private void onInstrument(InstrumentSetDecoder event) {
        Market market = venue.markets.computeIfAbsent(
                Name.read(event.buffer(), event.offset(), Name.MAX_LENGTH), symbol -> new Market(venue, symbol, event));
        market.leadMarketMaker = firmAt(event, InstrumentSetDecoder.lmmEncodingOffset());
        market.guarantee = event.guarantee();
        market.coveredTypes = event.mmStp().getRaw();
        market.lot = Math.max(1, event.lot());
        market.halfPenny = event.tick() == TickTable.HALF_PENNY;
        if (venue.phase == Phase.CLOSED && !market.option) {
            market.bids.away.dropInvalidQuotes(market);
            market.asks.away.dropInvalidQuotes(market);
        }
        touch(market);
    }

    private Optional<Market> marketOfEvent() {
        Name symbol = Name.read(header.buffer(), header.offset() + HEADER_LENGTH, Name.MAX_LENGTH);
        Market market = venue.markets.get(symbol);
        if (market != null) {
            touch(market);
        } else if (unlisted.add(symbol)) {
            findings.report(
                    Check.CONSERVATION,
                    Rule.GEN_9,
                    symbol,
                    OrderKey.NONE,
                    "The history has events in " + symbol + " but not its listing, so they cannot be checked");
        }
        return Optional.ofNullable(market);
    }

    private void touch(Market market) {
        if (!market.touched) {
            market.touched = true;
            touched.add(market);
        }
    }

    private static void endDay(Market market) {
        market.period.endDay();
        for (BookSide side : List.of(market.bids, market.asks)) {
            side.away.clear();
            side.commitments.clear();
        }
    }

    /** The book may be left locked or crossed only if one side could not take without trading through (GEN-5). */
    private void requireUncrossed(Market market) {
        long bid = market.bids.bestPrice();
        long ask = market.asks.bestPrice();
        boolean twoSided = market.isContinuous() && bid != ABSENT && ask != ABSENT;
        boolean blocked = market.asks.isBetter(market.asks.away.best(), ask)
                || market.bids.isBetter(market.bids.away.best(), bid);
        boolean isCrossed = twoSided && bid >= ask && !blocked;
        if (twoSided && !market.leftCrossed) {
            findings.require(
                    !isCrossed,
                    Check.CROSSED_BOOK,
                    Rule.GEN_5,
                    market.symbol,
                    () -> "The book was left with a buy at " + format(bid) + " and a sell at " + format(ask));
        }
        market.leftCrossed = isCrossed;
    }
}
