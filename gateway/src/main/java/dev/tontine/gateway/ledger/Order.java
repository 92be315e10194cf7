package dev.tontine.gateway.ledger;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.text.Prices;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One order, one side of a cross or a quote, or one leg of a complex order. */
public final class Order {
    static final String NEW = "0";
    static final String PARTLY_FILLED = "1";
    static final String FILLED = "2";
    static final String DONE = "3";
    static final String CANCELLED = "4";
    static final String PENDING_CANCEL = "6";
    static final String REJECTED = "8";

    /** The value of Side where it is not known. */
    static final String UNDISCLOSED = "7";

    // Tags of a checkpoint that FIX has none for.
    private static final int FIRM = 2;
    private static final int NAMES = 3;
    private static final int BUSTED = 4;
    private static final int VALUE = 5;
    private static final int EVENTS = 7;
    private static final int CANCEL = 8;
    private static final int LASTING = 9;
    private static final int SERIES = 10;

    final String firm;
    final String id;
    /** The session that entered it, or nothing if none did. */
    final String login;
    /** Every ClOrdID that names it. */
    final List<String> chain = new ArrayList<>(1);

    String clOrdId;
    String side;
    /** The engine's symbol, once that is known. */
    String symbol = "";

    String status = NEW;
    long price = Prices.ABSENT;
    int qty;
    int leaves;
    long filled;
    long busted;
    /** What its fills cost, in millionths of a dollar. */
    long value;

    int events;
    boolean lasting;
    /** The ClOrdID and OrigClOrdID of a cancel that waits for shares that are away. */
    @Nullable
    Fields cancel;
    /** A complex order's. */
    List<Order> legs = List.of();

    // As text, since a day's orders are many and most are done.
    private final String terms;

    Order(String firm, String id, String login, Fields terms) {
        this.firm = firm;
        this.id = id;
        this.login = login;
        this.terms = terms.text();
        clOrdId = terms.get(Tag.CL_ORD_ID, id);
        side = terms.get(Tag.SIDE, UNDISCLOSED);
    }

    static Order restore(Iterator<Fields> checkpoint) {
        Fields saved = checkpoint.next();
        Order order = new Order(
                saved.get(FIRM, ""), saved.get(Tag.ORDER_ID, ""), saved.get(Tag.SENDER_SUB_ID, ""), checkpoint.next());
        order.clOrdId = saved.get(Tag.CL_ORD_ID, "");
        order.side = saved.get(Tag.SIDE, "");
        order.symbol = saved.get(SERIES, "");
        order.status = saved.get(Tag.ORD_STATUS, "");
        order.price = saved.number(Tag.PRICE);
        order.qty = (int) saved.number(Tag.ORDER_QTY);
        order.leaves = (int) saved.number(Tag.LEAVES_QTY);
        order.filled = saved.number(Tag.CUM_QTY);
        order.busted = saved.number(BUSTED);
        order.value = saved.number(VALUE);
        order.events = (int) saved.number(EVENTS);
        order.lasting = saved.isSet(LASTING);
        order.cancel = saved.isSet(CANCEL) ? checkpoint.next() : null;
        for (long count = saved.number(NAMES); count > 0; count--) {
            order.chain.add(checkpoint.next().valueAt(0));
        }
        for (long count = saved.number(Tag.NO_LEGS); count > 0; count--) {
            order.addLeg(restore(checkpoint));
        }
        return order;
    }

    /** The engine's id for it. */
    public String id() {
        return id;
    }

    /** The tags that it was entered with. */
    public Fields terms() {
        return Fields.parse(terms);
    }

    public boolean isLive() {
        return leaves > 0;
    }

    /** The shares of its trades that were busted. The engine still counts them as filled. */
    public long bustedQty() {
        return busted;
    }

    void addLeg(Order leg) {
        legs = Stream.concat(legs.stream(), Stream.of(leg)).toList();
    }

    /** While it lives, its quantity is what has filled and what is open. */
    void setLeaves(int open) {
        leaves = open;
        qty = (int) Math.min(Integer.MAX_VALUE, filled + open);
        status = open == 0 ? FILLED : filled > 0 ? PARTLY_FILLED : NEW;
    }

    void fill(int shares, long fillPrice, int open) {
        filled += shares;
        value += shares * fillPrice;
        setLeaves(open);
    }

    /** No shares return, so the quantity falls. */
    void bust(int shares, long fillPrice) {
        filled -= shares;
        busted += shares;
        value -= shares * fillPrice;
        qty -= shares;
        if (filled == 0 && (status.equals(FILLED) || status.equals(PARTLY_FILLED))) {
            status = isLive() ? NEW : CANCELLED;
        }
    }

    void end(String finalStatus) {
        leaves = 0;
        status = finalStatus;
    }

    /** To the nearest millionth. */
    long averagePrice() {
        return filled == 0 ? 0 : Math.floorDiv(value + filled / 2, filled);
    }

    void save(List<Fields> checkpoint) {
        checkpoint.add(new Fields()
                .add(FIRM, firm)
                .add(Tag.ORDER_ID, id)
                .add(Tag.SENDER_SUB_ID, login)
                .add(Tag.CL_ORD_ID, clOrdId)
                .add(Tag.SIDE, side)
                .add(SERIES, symbol)
                .add(Tag.ORD_STATUS, status)
                .add(Tag.PRICE, price)
                .add(Tag.ORDER_QTY, qty)
                .add(Tag.LEAVES_QTY, leaves)
                .add(Tag.CUM_QTY, filled)
                .add(BUSTED, busted)
                .add(VALUE, value)
                .add(EVENTS, events)
                .flag(LASTING, lasting)
                .flag(CANCEL, cancel != null)
                .add(NAMES, chain.size())
                .add(Tag.NO_LEGS, legs.size()));
        checkpoint.add(terms());
        if (cancel != null) {
            checkpoint.add(cancel);
        }
        chain.forEach(name -> checkpoint.add(new Fields().add(Tag.CL_ORD_ID, name)));
        legs.forEach(leg -> leg.save(checkpoint));
    }
}
