package dev.tontine.audit.reference;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AcceptedEncoder;
import dev.tontine.schema.AwayFillEncoder;
import dev.tontine.schema.BookKind;
import dev.tontine.schema.CancelPendingEncoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledEncoder;
import dev.tontine.schema.CommitmentSetEncoder;
import dev.tontine.schema.ComplexAcceptedEncoder;
import dev.tontine.schema.ElectedEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.PlacedEncoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.PresentedEncoder;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.ReplacedEncoder;
import dev.tontine.schema.RestingEncoder;
import dev.tontine.schema.RetakenEncoder;
import dev.tontine.schema.ReturnedEncoder;
import dev.tontine.schema.RoutedEncoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.WithdrawnEncoder;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Encodes the reference's events about orders, and keeps all of a command's. */
class OrderEvents {
    private static final int MAX_EVENT_LENGTH = MessageHeaderEncoder.ENCODED_LENGTH + AcceptedEncoder.BLOCK_LENGTH;

    final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final List<UnsafeBuffer> written = new ArrayList<>();

    List<byte[]> drain() {
        MessageHeaderDecoder decoder = new MessageHeaderDecoder();
        List<byte[]> events = written.stream()
                .map(event -> Arrays.copyOf(
                        event.byteArray(),
                        Versions.narrow(
                                event,
                                0,
                                decoder.encodedLength() + decoder.wrap(event, 0).blockLength())))
                .toList();
        written.clear();
        return events;
    }

    boolean mention(Market market) {
        return written.stream().anyMatch(event -> market.name.isAt(event, header.encodedLength(), Name.MAX_LENGTH));
    }

    UnsafeBuffer next() {
        written.add(new UnsafeBuffer(new byte[MAX_EVENT_LENGTH]));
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

    static Flag flag(boolean value) {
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
                .rule(order.acceptedRule())
                .discretion(order.discretion)
                .stop(order.stop)
                .pegOffset(order.pegOffset == 0 ? ABSENT : order.pegOffset)
                .untilNs(order.untilNs)
                .minQty(order.minQty)
                .postOnly(flag(order.postOnly));
    }

    void elected(Market market, Order order) {
        new ElectedEncoder().wrapAndApplyHeader(about(market, order), 0, header).rule(Rule.ORD_16);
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
        if (cause == Placement.RESTED && order.shown == order.qty && order.price == order.limit && flagAsRested()) {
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
                .tif(order.tif())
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
}
