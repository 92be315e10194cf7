package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.AuctionHeldEncoder;
import dev.tontine.schema.AwayFillEncoder;
import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.AwayQuotedEncoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.BustedEncoder;
import dev.tontine.schema.CancelPendingEncoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.CloseCorrectedEncoder;
import dev.tontine.schema.CommitmentSetEncoder;
import dev.tontine.schema.ComplexAcceptedEncoder;
import dev.tontine.schema.FirmSetEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.HaltChangedEncoder;
import dev.tontine.schema.InstrumentSetEncoder;
import dev.tontine.schema.KillSwitchSetEncoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NoticeEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PhaseChangedEncoder;
import dev.tontine.schema.PlacedEncoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.PresentedEncoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.RestingEncoder;
import dev.tontine.schema.RestrictionCause;
import dev.tontine.schema.RestrictionEncoder;
import dev.tontine.schema.RetakenEncoder;
import dev.tontine.schema.ReturnedEncoder;
import dev.tontine.schema.RiskLimitsSetEncoder;
import dev.tontine.schema.RoutedEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.SymbolRestrictedEncoder;
import dev.tontine.schema.TapePrintedEncoder;
import dev.tontine.schema.TapeTradeDecoder;
import dev.tontine.schema.TickTable;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.WithdrawnEncoder;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Encodes the reference's events. */
final class Events {
    private static final int NO_INT = Integer.MIN_VALUE;

    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final List<UnsafeBuffer> written = new ArrayList<>();

    List<byte[]> drain() {
        MessageHeaderDecoder decoder = new MessageHeaderDecoder();
        List<byte[]> events = written.stream()
                .map(event -> Arrays.copyOf(
                        event.byteArray(),
                        decoder.encodedLength() + decoder.wrap(event, 0).blockLength()))
                .toList();
        written.clear();
        return events;
    }

    boolean mention(Market market) {
        return written.stream().anyMatch(event -> market.name.isAt(event, header.encodedLength(), Name.MAX_LENGTH));
    }

    private UnsafeBuffer next() {
        written.add(new UnsafeBuffer(new byte[160]));
        return written.get(written.size() - 1);
    }

    /** A buffer that already names the order, as every event about one begins. */
    private UnsafeBuffer about(Market market, Order order) {
        UnsafeBuffer buffer = next();
        new WithdrawnEncoder()
                .wrap(buffer, header.encodedLength())
                .symbol(market.symbol)
                .firm(order.firm)
                .id(order.id);
        return buffer;
    }

    /** Sets the flag that stands for a placement straight after an order is accepted or replaced. */
    private boolean flagAsRested() {
        UnsafeBuffer last = written.get(written.size() - 1);
        switch (new MessageHeaderDecoder().wrap(last, 0).templateId()) {
            case AcceptedEncoder.TEMPLATE_ID ->
                new AcceptedEncoder().wrap(last, header.encodedLength()).rested(Flag.YES);
            case ReplacedEncoder.TEMPLATE_ID ->
                new ReplacedEncoder().wrap(last, header.encodedLength()).rested(Flag.YES);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static Flag flag(boolean value) {
        return value ? Flag.YES : Flag.NO;
    }

    void accepted(Market market, Order order) {
        new AcceptedEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .price(order.ownLimit())
                .qty(order.qty)
                .show(order.show)
                .side(order.side)
                .orderType(order.type)
                .tif(order.tif)
                .stp(order.stp)
                .iso(flag(order.iso))
                .locate(flag(order.locate))
                .ssr(order.ssr)
                .capacity(order.capacity)
                .directed(order.directed)
                .mtv(order.mtv)
                .mtvScope(order.mtvScope)
                .rule(order.typeRule());
    }

    void replaced(Market market, Order order, boolean keptTime, Rule rule) {
        new ReplacedEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .price(order.ownLimit())
                .leaves(order.qty)
                .side(order.side)
                .keptTime(flag(keptTime))
                .rule(rule);
    }

    void cancelled(Market market, Order order, int qty, CancelReason reason, Rule rule, boolean returned) {
        new CancelledEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .qty(qty)
                .leaves(order.leaves())
                .reason(reason)
                .rule(rule)
                .returned(flag(returned));
    }

    void trade(Market market, long number, Fill fill) {
        Order buy = fill.buy().order();
        Order sell = fill.sell().order();
        new TradeEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .buyFirm(buy.firm)
                .buy(buy.id)
                .sellFirm(sell.firm)
                .sell(sell.id)
                .number(number)
                .price(fill.price())
                .qty(fill.qty())
                .buyLeaves(buy.leaves())
                .sellLeaves(sell.leaves())
                .sellSide(sell.side)
                .taker(fill.taker())
                .book(fill.book())
                .rule(fill.rule())
                .buyReserve(flag(fill.buy().isReserve()))
                .sellReserve(flag(fill.sell().isReserve()));
    }

    void rejected(String symbol, String firm, String id, int command, Refusal refusal) {
        new RejectedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(symbol)
                .firm(firm)
                .id(id)
                .command(command)
                .reason(refusal.reason)
                .detail(refusal.detail)
                .rule(refusal.rule);
    }

    void placed(Market market, Order order, Placement cause, Rule rule) {
        if (cause == Placement.RESTED && order.shown == order.qty && flagAsRested()) {
            return;
        }
        new PlacedEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .price(order.price)
                .reservePrice(order.reserve() > 0 ? order.reservePrice : ABSENT)
                .nbb(market.test.covers(order) ? market.test.bid() : ABSENT)
                .qty(order.qty)
                .shown(order.shown)
                .cause(cause)
                .rule(rule);
    }

    void retaken(Market market, Order order, boolean inPlace, Rule rule) {
        new RetakenEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .qty(order.qty)
                .inPlace(flag(inPlace))
                .rule(rule);
    }

    void routed(Market market, Order order, Order.Route route, Rule rule) {
        new RoutedEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .venue(route.venue())
                .price(route.price())
                .qty(route.qty())
                .side(order.side)
                .rule(rule);
    }

    void awayFill(Market market, Order order, String venue, long price, int qty, int leaves) {
        new AwayFillEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .venue(venue)
                .price(price)
                .qty(qty)
                .leaves(leaves)
                .rule(Rule.ORD_9);
    }

    void returned(Market market, Order order, String venue, int qty) {
        new ReturnedEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .venue(venue)
                .qty(qty)
                .rule(Rule.ORD_9);
    }

    void cancelPending(Market market, Order order) {
        new CancelPendingEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .qty(order.cancelOnReturn)
                .reason(order.returnReason)
                .rule(Rule.ORD_9);
    }

    void withdrawn(Market market, Order side) {
        new WithdrawnEncoder()
                .wrapAndApplyHeader(about(market, side), 0, header)
                .qty(side.qty)
                .rule(Rule.OPT_1);
    }

    void presented(Market market, Order order, long price) {
        new PresentedEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .price(price)
                .qty(order.qty)
                .rule(Rule.BLK_5);
    }

    void complexAccepted(NewComplexOrderDecoder order, ComplexOrders.Leg leg) {
        new ComplexAcceptedEncoder()
                .wrapAndApplyHeader(about(leg.market(), leg.order()), 0, header)
                .price(order.price())
                .qty(order.qty())
                .ratio(leg.ratio())
                .side(leg.order().side)
                .capacity(order.capacity())
                .rule(Rule.OPT_7);
    }

    void commitmentSet(Market market, Order entry) {
        new CommitmentSetEncoder()
                .wrapAndApplyHeader(about(market, entry), 0, header)
                .price(entry.limit)
                .qty(entry.qty)
                .side(entry.side)
                .rule(Rule.BLK_6);
    }

    void resting(Market market, Order order) {
        new RestingEncoder()
                .wrapAndApplyHeader(about(market, order), 0, header)
                .price(order.price)
                .qty(order.qty)
                .shown(order.shown)
                .side(order.side)
                .book(order.type == OrderType.BLOCK ? BookKind.BLOCK : BookKind.LIT)
                .rule(Rule.GEN_9);
    }

    void restriction(Market market, boolean on, RestrictionCause cause, Rule rule) {
        new RestrictionEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .state(flag(on))
                .cause(cause)
                .rule(rule);
    }

    void notice(Market market) {
        new NoticeEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .cause(RestrictionCause.ERRONEOUS)
                .rule(Rule.SHO_11);
    }

    void busted(Venue.Print print) {
        new BustedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(print.market().symbol)
                .buyFirm(print.buyFirm())
                .sellFirm(print.sellFirm())
                .trade(print.number())
                .price(print.price())
                .qty(print.qty())
                .rule(Rule.DAY_5);
    }

    void awayQuoted(Market market, AwayQuoteDecoder quote) {
        new AwayQuotedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .venue(quote.venue())
                .bidPrice(quote.bidQty() > 0 ? quote.bidPrice() : ABSENT)
                .askPrice(quote.askQty() > 0 ? quote.askPrice() : ABSENT)
                .bidQty(quote.bidQty())
                .askQty(quote.askQty())
                .rule(Rule.GEN_2);
    }

    void tapePrinted(TapeTradeDecoder trade) {
        new TapePrintedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(trade.symbol())
                .price(trade.price())
                .qty(trade.qty())
                .rule(Rule.SHO_2);
    }

    void auctionHeld(Market market, long price, long permittedPrice, long qty) {
        new AuctionHeldEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .price(price)
                .permittedPrice(permittedPrice)
                .qty(qty)
                .rule(Rule.DAY_2);
    }

    void phaseChanged(Venue venue) {
        new PhaseChangedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .day(venue.day)
                .phase(venue.phase)
                .rule(Rule.DAY_1);
    }

    void haltChanged(Market market) {
        new HaltChangedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .halted(flag(market.halted))
                .rule(Rule.DAY_1);
    }

    void closeCorrected(Market market) {
        new CloseCorrectedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .price(market.priorClose)
                .rule(Rule.SHO_11);
    }

    void instrumentSet(Market market) {
        boolean equity = market.isEquity();
        new InstrumentSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .priorClose(market.priorClose)
                .strike(ABSENT)
                .expiry(NO_INT)
                .putOrCall(PutOrCall.NULL_VAL)
                .kind(market.kind)
                .listed(equity ? market.listed : Listing.NULL_VAL)
                .tick(equity ? TickTable.NULL_VAL : market.tick)
                .dmm(market.dmm)
                .lmm(market.lmm)
                .stpReach(equity ? market.stpReach : SelfTradeReach.NULL_VAL)
                .guarantee(equity ? Guarantee.NULL_VAL : market.guarantee)
                .hasMmStp(flag(!equity))
                .rule(Rule.GEN_9)
                .buffer()
                .putByte(header.encodedLength() + InstrumentSetEncoder.mmStpEncodingOffset(), (byte)
                        (equity ? 0 : market.coveredTypes));
    }

    void riskLimitsSet(String firm, RiskLimits limits) {
        new RiskLimitsSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .firm(firm)
                .maxOrderValue(limits.maxOrderValue)
                .maxExposure(limits.maxExposure)
                .maxOrderQty(limits.maxOrderQty)
                .priceBandBps(limits.priceBandBps)
                .maxOrdersPerSecond(limits.maxOrdersPerSecond)
                .noShortSales(flag(limits.noShortSales))
                .rule(Rule.GEN_9);
    }

    void symbolRestricted(Market market, String firm, Flag state) {
        new SymbolRestrictedEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .symbol(market.symbol)
                .firm(firm)
                .state(state)
                .rule(Rule.RSK_5);
    }

    void killSwitchSet(String firm, Flag state) {
        new KillSwitchSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .firm(firm)
                .state(state)
                .rule(Rule.RSK_9);
    }

    void firmSet(String firm, boolean marketMaker) {
        new FirmSetEncoder()
                .wrapAndApplyHeader(next(), 0, header)
                .firm(firm)
                .marketMaker(flag(marketMaker))
                .rule(Rule.GEN_9);
    }
}
