package dev.tontine.benchmarks.engine;

import static java.util.Objects.requireNonNull;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.QueryBookDecoder;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import exchange.core2.core.common.IOrder;
import exchange.core2.core.common.MatcherEventType;
import exchange.core2.core.common.MatcherTradeEvent;
import exchange.core2.core.common.OrderAction;
import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;

/**
 * Turns commands into the cheapest calls that make exchange-core do the same. It runs the calls as it goes, to learn
 * the effect of each replace. It also runs our engine, to omit the commands that only our engine would reject.
 */
final class PeerTranslator {
    private static final long MARKET_BUY_MICROS = 1_000_000 * Prices.DOLLAR;

    private final PeerCalls calls = new PeerCalls();
    private final PeerBooks books = new PeerBooks();
    private final TradeDigest trades = new TradeDigest();
    private final Engine engine = new Engine(this::noteRejection);
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final Map<String, Integer> bookOfSymbol = new HashMap<>();
    private final Map<String, Integer> firmNumbers = new HashMap<>();
    private final Map<String, PeerOrder> orders = new HashMap<>();
    private final Map<Long, Name> idOfNumber = new HashMap<>();
    private long priceUnit = Prices.CENT;
    private long nextSpareNumber = 1L << 32;
    private RejectReason rejection = RejectReason.NULL_VAL;

    PeerTranslator(Workload workload) {
        books.book(0);
        workload.forEachSetUp(this::notePriceUnit);
        workload.forEachTimed(this::notePriceUnit);
    }

    PeerCalls calls() {
        return calls;
    }

    TradeDigest trades() {
        return trades;
    }

    int bookCount() {
        return bookOfSymbol.size();
    }

    void translate(DirectBuffer buffer, int offset, int length) {
        rejection = RejectReason.NULL_VAL;
        engine.apply(Actor.OPERATOR, 0, buffer, offset, length);
        if (rejection != RejectReason.NULL_VAL && rejection != RejectReason.UNKNOWN_ORDER) {
            return;
        }
        switch (header.wrap(buffer, offset).templateId()) {
            case NewOrderDecoder.TEMPLATE_ID -> enter(new NewOrderDecoder().wrapAndApplyHeader(buffer, offset, header));
            case CancelOrderDecoder.TEMPLATE_ID ->
                cancel(new CancelOrderDecoder().wrapAndApplyHeader(buffer, offset, header));
            case ReplaceOrderDecoder.TEMPLATE_ID ->
                replace(new ReplaceOrderDecoder().wrapAndApplyHeader(buffer, offset, header));
            case ListInstrumentDecoder.TEMPLATE_ID, DeclareFirmDecoder.TEMPLATE_ID, QueryBookDecoder.TEMPLATE_ID -> {}
            default -> throw notPlain("a command other than instrument, firm, order, cancel, replace or book");
        }
    }

    private void enter(NewOrderDecoder order) {
        boolean market = order.orderType() == OrderType.MARKET;
        boolean rests = order.tif() == TimeInForce.DAY || order.tif() == TimeInForce.GTC;
        if ((!market && order.orderType() != OrderType.LIMIT)
                || (!rests && order.tif() != TimeInForce.IOC)
                || order.show() != NewOrderDecoder.showNullValue()
                || order.stp() != SelfTradeMode.NONE) {
            throw notPlain("order " + order.id() + ", which is not a day, gtc or ioc limit or market order");
        }
        boolean buy = order.side() == Side.BUY;
        PeerOrder peerOrder = peerOrder(order.firm(), order.id());
        peerOrder.book = bookOfSymbol.computeIfAbsent(order.symbol(), symbol -> bookOfSymbol.size());
        peerOrder.filledEarlier = 0;
        long price = market ? (buy ? MARKET_BUY_MICROS : 0) : order.price();
        call(rests && !market ? PeerCalls.PLACE : PeerCalls.PLACE_IOC, buy, peerOrder, price, order.qty());
    }

    private void cancel(CancelOrderDecoder cancel) {
        boolean whole = cancel.qty() == CancelOrderDecoder.qtyNullValue();
        call(
                whole ? PeerCalls.CANCEL : PeerCalls.REDUCE,
                false,
                peerOrder(cancel.firm(), cancel.id()),
                0,
                whole ? 0 : cancel.qty());
    }

    private void replace(ReplaceOrderDecoder replace) {
        PeerOrder peerOrder = peerOrder(replace.firm(), replace.id());
        IOrder order = books.book(peerOrder.book).getOrderById(peerOrder.number);
        if (order == null) {
            call(PeerCalls.CANCEL, false, peerOrder, 0, 0);
            return;
        }
        boolean buy = order.getAction() == OrderAction.BID;
        long open = order.getSize() - order.getFilled();
        long filled = peerOrder.filledEarlier + order.getFilled();
        long oldPrice = order.getPrice() * priceUnit;
        long price = replace.price() == Prices.ABSENT ? oldPrice : replace.price();
        long leaves = replace.leaves() == ReplaceOrderDecoder.leavesNullValue() ? open : replace.leaves();
        if (replace.qty() != ReplaceOrderDecoder.qtyNullValue()) {
            leaves = Math.max(0, replace.qty() - filled);
        }
        if (leaves == 0 || (price == oldPrice && leaves <= open)) {
            call(PeerCalls.REDUCE, buy, peerOrder, 0, open - leaves);
        } else if (leaves == open) {
            call(PeerCalls.MOVE, buy, peerOrder, price, 0);
        } else {
            peerOrder.filledEarlier = filled;
            call(PeerCalls.CANCEL, buy, peerOrder, 0, 0);
            call(PeerCalls.PLACE, buy, peerOrder, price, leaves);
        }
    }

    private void call(int kind, boolean buy, PeerOrder order, long priceMicros, long size) {
        books.book(order.book);
        calls.add(kind, buy, order.book, order.firm, order.number, priceMicros / priceUnit, size);
        for (MatcherTradeEvent event = books.call(calls, calls.count() - 1); event != null; event = event.nextEvent) {
            if (event.eventType == MatcherEventType.TRADE) {
                Name taker = requireNonNull(idOfNumber.get(order.number));
                Name resting = requireNonNull(idOfNumber.get(event.matchedOrderId));
                trades.add(buy ? taker : resting, buy ? resting : taker, event.size, event.price * priceUnit);
            }
        }
    }

    /** Finds or adds an order. A numeric id becomes its number, unless another firm has used that number. */
    private PeerOrder peerOrder(String firm, String id) {
        return orders.computeIfAbsent(firm + '\n' + id, key -> {
            boolean numeric = id.length() <= 9 && !id.isEmpty() && id.chars().allMatch(Character::isDigit);
            long number = numeric && !idOfNumber.containsKey(Long.valueOf(id)) ? Long.parseLong(id) : nextSpareNumber++;
            idOfNumber.put(number, Name.of(id));
            return new PeerOrder(firmNumbers.computeIfAbsent(firm, name -> firmNumbers.size()), number);
        });
    }

    private void noteRejection(DirectBuffer buffer, int offset, int length) {
        if (header.wrap(buffer, offset).templateId() == RejectedDecoder.TEMPLATE_ID) {
            rejection = new RejectedDecoder()
                    .wrapAndApplyHeader(buffer, offset, header)
                    .reason();
        }
    }

    /** exchange-core's price tree is fastest with prices in whole ticks. */
    private void notePriceUnit(DirectBuffer buffer, int offset, int length) {
        long price = switch (header.wrap(buffer, offset).templateId()) {
            case NewOrderDecoder.TEMPLATE_ID ->
                new NewOrderDecoder().wrapAndApplyHeader(buffer, offset, header).price();
            case ReplaceOrderDecoder.TEMPLATE_ID ->
                new ReplaceOrderDecoder()
                        .wrapAndApplyHeader(buffer, offset, header)
                        .price();
            default -> 0;
        };
        if (price > 0 && price < Prices.DOLLAR && price % Prices.CENT != 0) {
            priceUnit = Prices.CENT / 100;
        }
    }

    private static IllegalArgumentException notPlain(String what) {
        return new IllegalArgumentException("exchange-core cannot run this workload: it has " + what);
    }

    /** An order as exchange-core knows it. */
    private static final class PeerOrder {
        final int firm;
        final long number;
        int book;

        /** The shares filled before the order was last cancelled and placed again. */
        long filledEarlier;

        PeerOrder(int firm, long number) {
            this.firm = firm;
            this.number = number;
        }
    }
}
