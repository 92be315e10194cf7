package dev.tontine.engine.commitment;

import dev.tontine.engine.book.BookSide;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Terms;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.InterestEvents;
import dev.tontine.engine.shortsale.ShortSalePriceRule;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** BLK-6: the designated market maker's capital commitment schedule. Each entry is an order outside the lit book. */
public final class Commitments {
    private final Venue venue;
    private final InterestEvents events;

    public Commitments(Venue venue, Events events) {
        this.venue = venue;
        this.events = events.interest;
    }

    public static @Nullable Order at(Instrument equity, boolean buy, long price) {
        Entry entry = equity.side(buy).firstAt(Lane.COMMITMENTS, price);
        return entry == null ? null : entry.order;
    }

    /** Whether an entry may trade now: it is skipped beyond the far side of the NBBO, a band or the price test. */
    public static boolean isAvailable(Order entry) {
        Instrument equity = entry.instrument;
        long farSide = equity.national(entry.side.other);
        boolean through = farSide != Price.NONE && entry.side.isBetter(entry.price, farSide);
        return !through
                && !equity.isOutsideBands(entry.price)
                && ShortSalePriceRule.adjust(entry, entry.price) == entry.price;
    }

    /** BLK-8: whether the schedule meets an entering lit order. */
    public static boolean meet(Order entering, Phase phase) {
        return entering.instrument.settings.commitmentsReachAll && phase == Phase.CORE && !entering.isMidpoint();
    }

    /** BLK-8: the best available commitment within a limit, if it beats the best lit entry. Otherwise the lit entry. */
    public static @Nullable Entry orLit(BookSide side, @Nullable Entry bestLit, long limit) {
        Entry entry = side.first(Lane.COMMITMENTS);
        while (entry != null
                && side.isWithin(entry.price, limit)
                && (bestLit == null || side.isBetter(entry.price, bestLit.price))) {
            if (isAvailable(entry.order)) {
                return entry;
            }
            entry = side.after(entry);
        }
        return bestLit;
    }

    /** Replaces the entry at a side and price. A size of 0 only removes it. */
    public void set(Instrument equity, Firm firm, int login, Side side, long price, int qty) {
        Order old = at(equity, side == Side.BUY, price);
        if (old != null) {
            drop(old);
        }
        Order entry = venue.orders.take(equity, firm, Terms.of(side, OrderType.BLOCK, false), price, qty);
        entry.id(firm.commitmentId);
        entry.login = login;
        venue.orders.open(entry, venue.nextSequence());
        if (qty > 0) {
            venue.book.place(entry, Lane.COMMITMENTS, price);
        }
        events.commitmentSet(entry);
        venue.orders.update(entry);
    }

    /** Removes an entry, and tells its firm. */
    public void remove(Order entry) {
        drop(entry);
        events.commitmentSet(entry);
    }

    /** Removes an entry without an event of its own. */
    public void drop(Order entry) {
        venue.book.reduce(entry, entry.qty);
        venue.orders.update(entry);
    }

    public static List<Order> all(Instrument equity) {
        List<Order> entries = new ArrayList<>();
        equity.bids.collect(Lane.COMMITMENTS, entries);
        equity.asks.collect(Lane.COMMITMENTS, entries);
        return entries;
    }
}
