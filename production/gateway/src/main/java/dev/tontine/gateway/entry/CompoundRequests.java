package dev.tontine.gateway.entry;

import static java.util.Objects.requireNonNull;

import dev.tontine.gateway.ledger.FixValues;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.NewComplexOrderEncoder;
import dev.tontine.schema.NewCrossEncoder;
import dev.tontine.schema.QuoteEncoder;
import dev.tontine.schema.Side;
import java.util.List;

/** Translates the requests that have more than one side or series: crosses, complex orders and quotes. */
final class CompoundRequests {
    private static final int LEG_LENGTH = NewComplexOrderEncoder.LegsEncoder.sbeBlockLength();
    private static final int QUOTE_LENGTH = QuoteEncoder.QuotesEncoder.sbeBlockLength();
    private static final int LEG_QTY = 687;

    private final RequestBuilder builder;

    CompoundRequests(RequestBuilder builder) {
        this.builder = builder;
    }

    /** Translates a NewOrderSingle whose Side is a cross. */
    NewCrossEncoder cross(Fields order, CharSequence id) {
        Side seller = requireNonNull(FixValues.sideOf(order.character(Tag.SIDE, '8')));
        return cross(order, id, seller, TagValues.qty(order, Tag.ORDER_QTY));
    }

    /** Translates a NewOrderCross. Its quantity may be given once, or on each side. */
    NewCrossEncoder cross(Fields cross, List<Fields> sides, CharSequence id) {
        TagValues.allow(cross, Tag.CROSS_TYPE, "1");
        TagValues.allow(cross, Tag.CROSS_PRIORITIZATION, "0");
        forbidLegs(cross);
        List<Side> markings = sides.stream()
                .map(side -> TagValues.side(side, Tag.SIDE))
                .sorted()
                .toList();
        boolean paired = markings.size() == 2 && markings.get(0) == Side.BUY && markings.get(1) != Side.BUY;
        Refusal.check(paired, Tag.NO_SIDES, "must be a buy and a sale");
        int qty = TagValues.qty(
                sides.stream()
                        .filter(side -> side.has(Tag.ORDER_QTY))
                        .findFirst()
                        .orElse(cross),
                Tag.ORDER_QTY);
        for (Fields part : List.of(cross, sides.get(0), sides.get(1))) {
            Refusal.check(
                    !part.has(Tag.ORDER_QTY) || TagValues.qty(part, Tag.ORDER_QTY) == qty,
                    Tag.ORDER_QTY,
                    "must be the same on both sides");
            Refusal.check(!Security.describesMoreThanAStock(part), Tag.SYMBOL, "of a cross must be a stock");
            TagValues.forbidInstructions(part);
        }
        return cross(cross, id, markings.get(1), qty);
    }

    NewComplexOrderEncoder complex(Fields order, List<Fields> legs, CharSequence id) {
        TagValues.allow(order, Tag.SIDE, "1B");
        TagValues.allow(order, Tag.ORD_TYPE, "2");
        TagValues.allow(order, Tag.TIME_IN_FORCE, "03");
        TagValues.forbidInstructions(order);
        Refusal.check(order.has(Tag.CUSTOMER_OR_FIRM), Tag.CUSTOMER_OR_FIRM, "is needed for options");
        Refusal.check(legs.size() >= 2 && legs.size() <= 4, Tag.NO_LEGS, "must be 2 to 4");
        int units = TagValues.qty(order, Tag.ORDER_QTY);
        NewComplexOrderEncoder command = builder.commands
                .complex(id, units, TagValues.price(order, Tag.PRICE))
                .capacity(TagValues.capacity(order))
                .tif(order.is(Tag.TIME_IN_FORCE, "3") ? ComplexTif.IOC : ComplexTif.DAY);
        NewComplexOrderEncoder.LegsEncoder entries = command.legsCount(legs.size());
        for (int i = 0; i < legs.size(); i++) {
            Fields leg = legs.get(i);
            int ratio = TagValues.qty(leg, Tag.LEG_RATIO_QTY);
            TagValues.forbidInstructions(leg);
            Refusal.check(
                    !leg.has(LEG_QTY) || TagValues.qty(leg, LEG_QTY) == (long) ratio * units,
                    LEG_QTY,
                    "must be 38 times the leg's ratio");
            entries.next()
                    .symbol(builder.symbolOfLeg(leg, (legs.size() - i) * LEG_LENGTH))
                    .ratio(ratio)
                    .side(TagValues.side(leg, Tag.LEG_SIDE));
        }
        return command;
    }

    /** Translates one entry of a MassQuote. A side that the entry omits is withdrawn. */
    QuoteEncoder quote(Fields entry) {
        Refusal.check(entry.has(Tag.SYMBOL), Tag.SYMBOL, "is needed");
        TagValues.allow(entry, Tag.ORD_TYPE, "2");
        TagValues.allow(entry, Tag.TIME_IN_FORCE, "0");
        TagValues.forbidInstructions(entry);
        forbidLegs(entry);
        int bidQty = sizeOf(entry, Tag.BID_PX, Tag.BID_SIZE);
        int askQty = sizeOf(entry, Tag.OFFER_PX, Tag.OFFER_SIZE);
        return builder.commands.quote(
                builder.symbolOfQuote(entry, QUOTE_LENGTH),
                bidQty,
                TagValues.priceIfAny(entry, Tag.BID_PX),
                askQty,
                TagValues.priceIfAny(entry, Tag.OFFER_PX));
    }

    private NewCrossEncoder cross(Fields order, CharSequence id, Side seller, int qty) {
        TagValues.allow(order, Tag.ORD_TYPE, "2");
        // A cross trades in full and at once, or not at all.
        TagValues.allow(order, Tag.TIME_IN_FORCE, "034");
        TagValues.forbidInstructions(order);
        return builder.commands
                .cross(builder.symbolOf(order), id, qty, TagValues.price(order, Tag.PRICE))
                .side(seller)
                .locate(TagValues.locate(order, seller));
    }

    private static void forbidLegs(Fields fields) {
        TagValues.allow(fields, Tag.NO_LEGS, "0");
    }

    private static int sizeOf(Fields entry, int priceTag, int sizeTag) {
        Refusal.check(entry.has(sizeTag) || !entry.has(priceTag), sizeTag, "is needed with a price");
        return entry.has(sizeTag) ? TagValues.qty(entry, sizeTag) : 0;
    }
}
