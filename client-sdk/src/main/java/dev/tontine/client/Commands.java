package dev.tontine.client;

import static dev.tontine.client.CommandBuffer.NO_NUMBER;

import dev.tontine.schema.CancelOrderEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.KillSwitchEncoder;
import dev.tontine.schema.MassCancelEncoder;
import dev.tontine.schema.NewBasketEncoder;
import dev.tontine.schema.NewBlockOrderEncoder;
import dev.tontine.schema.NewComplexOrderEncoder;
import dev.tontine.schema.NewCrossEncoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.NullifyEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.QueryBookEncoder;
import dev.tontine.schema.QueryOrdersEncoder;
import dev.tontine.schema.QuoteEncoder;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.SetCommitmentEncoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Prices;

/**
 * Builds a trader's commands. Each method returns an encoder with the defaults filled in, on which any other field can
 * be set before it is given to {@link TontineClient#send}:
 *
 * <pre>{@code
 * client.send(commands.limit("XYZ", "b1", Side.BUY, 100, Prices.parse("22.50")).tif(TimeInForce.IOC));
 * }</pre>
 *
 * <p>The encoders share one buffer, so send each command before starting the next. Nothing is allocated. Prices are in
 * millionths of a dollar. The firm is the login's own, and an operator sets it with {@code firm(...)}. A text too long
 * for its field is refused with an {@link IndexOutOfBoundsException}. {@link VenueCommands} serves the other roles.
 */
public final class Commands {
    private final CommandBuffer buffer = new CommandBuffer();
    private final CancelOrderEncoder cancelOrder = new CancelOrderEncoder();
    private final KillSwitchEncoder killSwitch = new KillSwitchEncoder();
    private final MassCancelEncoder massCancel = new MassCancelEncoder();
    private final NewBasketEncoder newBasket = new NewBasketEncoder();
    private final NewBlockOrderEncoder newBlockOrder = new NewBlockOrderEncoder();
    private final NewComplexOrderEncoder newComplexOrder = new NewComplexOrderEncoder();
    private final NewCrossEncoder newCross = new NewCrossEncoder();
    private final NewOrderEncoder newOrder = new NewOrderEncoder();
    private final NullifyEncoder nullify = new NullifyEncoder();
    private final QueryBookEncoder queryBook = new QueryBookEncoder();
    private final QueryOrdersEncoder queryOrders = new QueryOrdersEncoder();
    private final QuoteEncoder quote = new QuoteEncoder();
    private final ReplaceOrderEncoder replaceOrder = new ReplaceOrderEncoder();
    private final SetCommitmentEncoder setCommitment = new SetCommitmentEncoder();

    /** Creates the builders. Keep this object, and use it from one thread. */
    public Commands() {}

    /** A limit order for the day. Set its type, time in force, reserve or modifiers on the result, or one of {@code discretion}, {@code postOnly} and {@code minQty}. {@link TimeInForce#GTT} needs {@code untilNs}. */
    public NewOrderEncoder limit(CharSequence symbol, CharSequence id, Side side, int qty, long priceMicros) {
        return buffer.start(newOrder)
                .symbol(symbol)
                .id(id)
                .side(side)
                .qty(qty)
                .price(priceMicros)
                .show(NO_NUMBER);
    }

    /** A market order. */
    public NewOrderEncoder market(CharSequence symbol, CharSequence id, Side side, int qty) {
        return limit(symbol, id, side, qty, Prices.ABSENT).orderType(OrderType.MARKET);
    }

    /** A market order that waits for a trade at or beyond a price. */
    public NewOrderEncoder stop(CharSequence symbol, CharSequence id, Side side, int qty, long stopMicros) {
        return market(symbol, id, side, qty).stop(stopMicros);
    }

    /** A limit order that waits for a trade at or beyond a price. */
    public NewOrderEncoder stopLimit(
            CharSequence symbol, CharSequence id, Side side, int qty, long stopMicros, long priceMicros) {
        return limit(symbol, id, side, qty, priceMicros).stop(stopMicros);
    }

    /** A hidden order that follows its own side of the national quote, up to a limit. Set {@code pegOffset} to stay behind. */
    public NewOrderEncoder primaryPeg(CharSequence symbol, CharSequence id, Side side, int qty, long priceMicros) {
        return limit(symbol, id, side, qty, priceMicros).orderType(OrderType.PEG_PRIMARY);
    }

    /** A hidden order that follows the other side of the national quote, up to a limit. Set {@code pegOffset} to stay behind. */
    public NewOrderEncoder marketPeg(CharSequence symbol, CharSequence id, Side side, int qty, long priceMicros) {
        return limit(symbol, id, side, qty, priceMicros).orderType(OrderType.PEG_MARKET);
    }

    /** Cancels an order. Set {@code qty} to take off only a part. */
    public CancelOrderEncoder cancel(CharSequence id) {
        return buffer.start(cancelOrder).id(id).qty(NO_NUMBER);
    }

    /** Changes an order. Set what is to change: {@code price}, {@code qty} or {@code leaves}, {@code side}, {@code locate}. */
    public ReplaceOrderEncoder replace(CharSequence id) {
        return buffer.start(replaceOrder)
                .id(id)
                .price(Prices.ABSENT)
                .qty(NO_NUMBER)
                .leaves(NO_NUMBER)
                .side(Side.NULL_VAL)
                .locate(Flag.NULL_VAL);
    }

    /** An order in the block facility. Set {@code mtv} for a minimum triggering volume. */
    public NewBlockOrderEncoder block(CharSequence symbol, CharSequence id, Side side, int qty, long priceMicros) {
        return buffer.start(newBlockOrder)
                .symbol(symbol)
                .id(id)
                .side(side)
                .qty(qty)
                .price(priceMicros)
                .mtv(NO_NUMBER);
    }

    /** A paired buy and long sale. Set {@code side} for another marking. */
    public NewCrossEncoder cross(CharSequence symbol, CharSequence id, int qty, long priceMicros) {
        return buffer.start(newCross)
                .symbol(symbol)
                .id(id)
                .qty(qty)
                .price(priceMicros)
                .side(Side.SELL);
    }

    /** Crosses in several equities. Call {@code legsCount}, then {@code next} and every setter for each leg. */
    public NewBasketEncoder basket(CharSequence id) {
        return buffer.start(newBasket).id(id);
    }

    /** An order in several series. Set {@code tif} for it to rest. Call {@code legsCount}, then {@code next} and every setter for each leg. */
    public NewComplexOrderEncoder complex(CharSequence id, int units, long netPriceMicros) {
        return buffer.start(newComplexOrder).id(id).qty(units).price(netPriceMicros);
    }

    /** Replaces a market maker's quote in one series. A side of size 0 is withdrawn. */
    public QuoteEncoder quote(CharSequence symbol, int bidQty, long bidMicros, int askQty, long askMicros) {
        quotes().quotesCount(1)
                .next()
                .symbol(symbol)
                .bidQty(bidQty)
                .bidPrice(CommandBuffer.priceOf(bidQty, bidMicros))
                .askQty(askQty)
                .askPrice(CommandBuffer.priceOf(askQty, askMicros));
        return quote;
    }

    /** Replaces quotes in up to 500 series. Call {@code quotesCount}, then {@code next} and every setter for each. A side with no quote has size 0 and the price {@link Prices#ABSENT}. */
    public QuoteEncoder quotes() {
        return buffer.start(quote);
    }

    /** Sets an entry of the designated market maker's commitment schedule. A size of 0 removes it. */
    public SetCommitmentEncoder commit(CharSequence symbol, Side side, int qty, long priceMicros) {
        return buffer.start(setCommitment).symbol(symbol).side(side).qty(qty).price(priceMicros);
    }

    /** Asks to bust one of the firm's trades of today. It is busted once the other party has asked too. */
    public NullifyEncoder nullify(long tradeNumber) {
        return buffer.start(nullify).trade(tradeNumber);
    }

    /** Cancels all of the firm's orders, quotes and commitments. Set {@code symbol} or {@code side} for fewer. */
    public MassCancelEncoder massCancel() {
        return buffer.start(massCancel).login(NO_NUMBER).side(Side.NULL_VAL);
    }

    /**
     * Activates the kill switch, which cancels the firm's orders and rejects new ones. Only an operator can release it.
     */
    public KillSwitchEncoder killSwitch(boolean thrown) {
        return buffer.start(killSwitch).state(thrown ? Flag.YES : Flag.NO);
    }

    /** Asks for the resting orders in an instrument. A trader is shown its firm's. */
    public QueryBookEncoder queryBook(CharSequence symbol) {
        return buffer.start(queryBook).symbol(symbol);
    }

    /** Asks for the open orders. */
    public QueryOrdersEncoder queryOrders() {
        return buffer.start(queryOrders);
    }
}
