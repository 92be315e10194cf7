package dev.tontine.engine.snapshot;

import static dev.tontine.engine.snapshot.SnapshotWriter.bit;

import dev.tontine.engine.book.Book;
import dev.tontine.engine.book.Entry;
import dev.tontine.engine.book.Extras;
import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.KeyHash;
import dev.tontine.engine.book.Lane;
import dev.tontine.engine.book.Leg;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.RiskLimits;
import dev.tontine.engine.book.Routes;
import dev.tontine.engine.book.Venue;
import dev.tontine.engine.complex.ComplexOrder;
import dev.tontine.engine.event.MessageStream;
import dev.tontine.engine.pricing.Posting;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.snapshot.LegRecordDecoder;
import dev.tontine.schema.snapshot.LegRecordEncoder;
import dev.tontine.schema.snapshot.OrderRecordDecoder;
import dev.tontine.schema.snapshot.OrderRecordEncoder;
import dev.tontine.schema.snapshot.OrderTermsRecordDecoder;
import dev.tontine.schema.snapshot.OrderTermsRecordEncoder;
import dev.tontine.schema.snapshot.RouteRecordEncoder;
import dev.tontine.schema.snapshot.Standing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Writes and reads an order, and the records that follow it: its routes, instructions and legs. */
final class OrderRecords {
    private static final int NAME_LENGTH = RouteRecordEncoder.venueEncodingLength();

    // The lane for each value of the snapshot's Standing enum. Later values are handled one by one below.
    private static final List<Lane> LANES = List.of(
            Lane.DISPLAYED,
            Lane.MARKET,
            Lane.HIDDEN,
            Lane.MIDPOINT,
            Lane.UNPRICED,
            Lane.WAITING,
            Lane.BLOCK,
            Lane.COMMITMENTS);

    private final OrderRecordEncoder encoder = new OrderRecordEncoder();

    void write(MessageStream stream, Order order) {
        UnsafeBuffer buffer = stream.buffer();
        Lane lane = order.lane();
        Entry reserve = order.reserve();
        Routes routes = order.routes();
        int at = stream.claim(OrderRecordEncoder.TEMPLATE_ID, OrderRecordEncoder.BLOCK_LENGTH);
        buffer.putLong(at, order.id0, ByteOrder.LITTLE_ENDIAN);
        buffer.putLong(at + 8, order.id1, ByteOrder.LITTLE_ENDIAN);
        buffer.putLong(at + 16, order.id2, ByteOrder.LITTLE_ENDIAN);
        // A field that does not apply to the order is written as 0, since a pooled order has stale values.
        encoder.wrap(buffer, at)
                .terms(order.terms)
                .limitPrice(order.limit)
                .sequence(order.sequence)
                .shownSequence(order.time)
                .price(lane == null ? Price.NONE : order.price)
                .reservePrice(reserve == null ? Price.NONE : reserve.price)
                .displayId(lane == Lane.DISPLAYED ? order.displayId : 0)
                .instrument(order.instrument.index)
                .firm(order.firm.index)
                .directed(SnapshotWriter.indexOf(order.directed()))
                .login(order.login)
                .qty(order.qty)
                .reserveQty(reserve == null ? 0 : reserve.qty)
                .filled(order.filled)
                .show(order.show())
                .mtv(order.mtv())
                .marketValueCents(marketValueCents(order))
                .standing(standingOf(order))
                .mtvLocal(bit(order.mtvLocal()))
                .excepted(bit(order.excepted));
        if (routes != null) {
            routes.open().forEach(route -> writeRoute(stream, routes, route));
        }
        Extras extras = order.extras();
        if (extras != null && (extras.hasInstructions() || order.isPeg() || order.isComplex())) {
            writeTerms(stream, order, extras);
        }
    }

    /** Reads an order, whose routes follow it. */
    static Order read(OrderRecordDecoder saved, Venue venue) {
        Instrument instrument = venue.instruments.get(saved.instrument());
        Firm firm = venue.firms.get(saved.firm());
        Order order = venue.orders.take(
                instrument, firm, saved.terms(), saved.limitPrice(), saved.qty() + saved.reserveQty());
        order.id(Name.read(saved.buffer(), saved.offset(), Name.MAX_LENGTH));
        order.login = saved.login();
        order.filled = saved.filled();
        order.excepted = saved.excepted() != 0;
        readExtras(venue, order, saved);
        if (order.is(OrderType.QUOTE)) {
            venue.makers.addQuote(order);
        } else if (saved.standing() != Standing.COMMITTED) {
            venue.orders.allowFinding(order, KeyHash.ofOrder(firm.word0, firm.word1, order.id0, order.id1, order.id2));
        }
        venue.orders.open(order, saved.sequence());
        order.time = saved.shownSequence();
        if (saved.standing() == Standing.STOPPED) {
            venue.orders.extrasOf(order).stop = saved.price();
            venue.book.place(order, Lane.STOPS, saved.price());
        } else if (saved.standing() != Standing.AWAY && saved.standing() != Standing.COMPLEX) {
            place(venue.book, order, saved);
        }
        if (saved.standing() != Standing.AWAY) {
            venue.orders.update(order);
        }
        return order;
    }

    static void readTerms(OrderTermsRecordDecoder saved, Venue venue, Order order) {
        Extras extras = venue.orders.extrasOf(order);
        extras.readFrom(saved);
        extras.pegPrice = saved.pegPrice();
        if (order.isComplex()) {
            extras.unitValue = saved.unitValue();
            extras.legs = new ArrayList<>(ComplexOrder.MAX_LEGS);
        }
        if (order.isResting() && (order.isPeg() || order.discretion() != Price.NONE)) {
            venue.book.unmark(order);
            Posting.index(venue.book, order);
        }
        venue.orders.update(order);
    }

    static void readLeg(LegRecordDecoder saved, Venue venue, Order order) {
        Leg leg = new Leg(order, venue.instruments.get(saved.instrument()).side(saved.buy() != 0), saved.ratio());
        order.legs().add(leg);
        leg.alertAtAnyPrice();
    }

    private static void writeTerms(MessageStream stream, Order order, Extras extras) {
        extras.writeTo(stream.start(new OrderTermsRecordEncoder())
                .pegPrice(order.isResting() ? extras.pegPrice : Price.NONE)
                .unitValue(order.isComplex() ? extras.unitValue : 0));
        for (Leg leg : extras.legs) {
            stream.start(new LegRecordEncoder())
                    .instrument(leg.side.instrument.index)
                    .ratio(leg.ratio)
                    .buy(bit(leg.side.buy));
        }
        TimerRecords.write(stream, extras.expiry);
    }

    private static Standing standingOf(Order order) {
        if (!order.isPlaced()) {
            return order.isComplex() ? Standing.COMPLEX : Standing.AWAY;
        }
        return order.isIn(Lane.STOPS) ? Standing.STOPPED : Standing.get((short) LANES.indexOf(order.lane()));
    }

    private static int marketValueCents(Order order) {
        return order.isMarket()
                ? (int) (RiskLimits.unitValue(order) / RiskLimits.unitValue(order.instrument, Prices.CENT))
                : 0;
    }

    private static void readExtras(Venue venue, Order order, OrderRecordDecoder saved) {
        Firm directed = SnapshotReader.firmAt(venue, saved.directed());
        if (directed != null
                || order.isMarket()
                || order.isPeg()
                || order.isComplex()
                || (saved.show() | saved.mtv() | saved.mtvLocal() | saved.marketValueCents()) != 0) {
            Extras extras = venue.orders.extrasOf(order);
            extras.directed = directed;
            extras.show = saved.show();
            extras.mtv = saved.mtv();
            extras.mtvLocal = saved.mtvLocal() != 0;
            extras.unitValue = RiskLimits.unitValue(order.instrument, saved.marketValueCents() * Prices.CENT);
        }
    }

    private static void writeRoute(MessageStream stream, Routes routes, Routes.Route route) {
        int at = stream.claim(RouteRecordEncoder.TEMPLATE_ID, RouteRecordEncoder.BLOCK_LENGTH);
        route.venue.write(stream.buffer(), at, NAME_LENGTH);
        new RouteRecordEncoder()
                .wrap(stream.buffer(), at)
                .price(route.price)
                .qty(route.qty)
                .cancelOnReturn(routes.cancelOnReturn)
                .cancelReason(routes.cancelReason.value());
    }

    private static void place(Book book, Order order, OrderRecordDecoder saved) {
        if (saved.reserveQty() > 0) {
            Entry reserve = book.splitReserve(order, saved.reserveQty());
            book.place(reserve, Lane.HIDDEN, saved.reservePrice());
            Posting.index(book, reserve);
        }
        book.place(order, LANES.get(saved.standing().value()), saved.price());
        order.displayId = saved.displayId();
        if (!order.isIn(Lane.COMMITMENTS)) {
            Posting.index(book, order);
        }
    }
}
