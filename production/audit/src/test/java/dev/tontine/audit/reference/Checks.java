package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;
import static dev.tontine.schema.text.Prices.DOLLAR;

import dev.tontine.schema.Capacity;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import java.util.List;
import java.util.stream.Stream;

/** The checks that several commands share. */
final class Checks {
    private Checks() {}

    static void price(long price) {
        invalidIf(!isPrice(price), RejectDetail.PRICE);
    }

    static boolean isPrice(long price) {
        return price > 0 && price < 1_000_000 * DOLLAR;
    }

    static void qty(int qty, int least) {
        invalidIf(qty < least || qty > 5_000_000, RejectDetail.QTY);
    }

    static void id(String firm, String id) {
        boolean reserved = Stream.of(".bid", ".ask", ".ccs").anyMatch(suffix -> id.equals(firm + suffix));
        invalidIf(id.isEmpty() || id.length() > 20 || reserved, RejectDetail.ID);
    }

    static void kind(Market market, InstrumentKind kind) {
        invalidIf(market.kind != kind, RejectDetail.KIND);
    }

    static void tick(Market market, long price) {
        tick(market, price, RejectDetail.PRICE);
    }

    static void tick(Market market, long price, RejectDetail field) {
        refuseIf(
                price != ABSENT && price % market.tickAt(price) != 0,
                RejectReason.TICK,
                market.venue.rulesVersion == 1 ? RejectDetail.NONE : field,
                Rule.GEN_1);
    }

    /** Checks a quote, ours or away. A side of size 0 does not exist. */
    static void quote(Market market, long bidPrice, int bidQty, long askPrice, int askQty) {
        qty(bidQty, 0);
        qty(askQty, 0);
        List<Long> prices = Stream.concat(
                        Stream.of(bidPrice).filter(price -> bidQty > 0),
                        Stream.of(askPrice).filter(price -> askQty > 0))
                .toList();
        prices.forEach(Checks::price);
        invalidIf(prices.size() == 2 && bidPrice >= askPrice, RejectDetail.BID_NOT_UNDER_ASK);
        prices.forEach(price -> tick(market, price));
    }

    static void open(boolean open) {
        refuseIf(!open, RejectReason.NOT_OPEN, RejectDetail.NONE, Rule.DAY_1);
    }

    static void located(Side side, boolean locate) {
        boolean shortSale = side == Side.SHORT || side == Side.SHORT_EXEMPT;
        refuseIf(shortSale && !locate, RejectReason.NO_LOCATE, RejectDetail.NONE, Rule.SHO_1);
    }

    static void capacity(Venue venue, String firm, Capacity capacity) {
        boolean barred = capacity == Capacity.CUSTOMER && venue.isMarketMaker(firm);
        refuseIf(barred, RejectReason.NOT_ALLOWED, RejectDetail.CAPACITY, Rule.OPT_1);
    }
}
