package dev.tontine.node.state;

import dev.tontine.engine.book.Firm;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Venue;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Name;
import java.util.List;
import java.util.Locale;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of one firm's FIX traders owns an order. An order's id names its login. A quote side's id does not, and the
 * side may have ended by the time its events are routed, so the owners of live quote sides are tracked here. Between
 * commands this map can be derived from the engine's orders, so snapshots leave it out.
 */
final class FixOrders {
    private static final int ID_AT = Framing.HEADER_LENGTH + AcceptedDecoder.idEncodingOffset();
    private static final int SYMBOL_AT = Framing.HEADER_LENGTH + AcceptedDecoder.symbolEncodingOffset();
    private static final int CANCELLED_LEAVES_AT = Framing.HEADER_LENGTH + CancelledDecoder.leavesEncodingOffset();
    private static final int BUY_AT = Framing.HEADER_LENGTH + TradeDecoder.buyEncodingOffset();
    private static final int SELL_AT = Framing.HEADER_LENGTH + TradeDecoder.sellEncodingOffset();
    private static final int BUY_LEAVES_AT = Framing.HEADER_LENGTH + TradeDecoder.buyLeavesEncodingOffset();
    private static final int SELL_LEAVES_AT = Framing.HEADER_LENGTH + TradeDecoder.sellLeavesEncodingOffset();
    private static final int NO_QUOTE = -1;

    private final Venue venue;
    private final Name bidId;
    private final Name askId;
    private final Long2ObjectHashMap<Login> byIdPrefix = new Long2ObjectHashMap<>();
    private final Int2ObjectHashMap<Login> byQuoteSide = new Int2ObjectHashMap<>();

    FixOrders(Venue venue, Name firm) {
        this.venue = venue;
        bidId = Name.of(firm + ".bid");
        askId = Name.of(firm + ".ask");
    }

    /** Adds a trader and its live quote sides. Call it between commands. */
    void add(Login trader) {
        int number = trader.sender.actor().login();
        String prefix = "F" + Integer.toString(number, Character.MAX_RADIX).toUpperCase(Locale.ROOT) + ".";
        byIdPrefix.put(Name.of(prefix).word0(), trader);
        Firm firm = venue.firms.find(trader.firm);
        if (firm != null && firm.mayHaveOrdersOf(number)) {
            venue.orders.forEachOf(
                    List.of(firm),
                    order -> order.login == number && order.is(OrderType.QUOTE),
                    side -> byQuoteSide.put(keyOf(side.instrument, side.isBuy()), trader));
        }
    }

    /**
     * The owner of the order in an event that starts with a symbol, a firm and an id. Call it for every {@code Accepted},
     * {@code Withdrawn} and {@code Cancelled} of the firm.
     *
     * @param requester the login whose command caused the event, which owns any quote side that the event accepts
     */
    @Nullable
    Login onOrderEvent(DirectBuffer event, int offset, @Nullable Login requester) {
        int side = quoteSideOf(event, offset, ID_AT);
        if (side == NO_QUOTE) {
            return ownerById(event, offset + ID_AT);
        }
        int templateId = Framing.templateId(event, offset);
        if (templateId == AcceptedDecoder.TEMPLATE_ID
                && requester != null
                && requester.noteTaken
                && requester.role == LoginRole.TRADER) {
            byQuoteSide.put(side, requester);
            return requester;
        }
        boolean ends = templateId == WithdrawnDecoder.TEMPLATE_ID
                || (templateId == CancelledDecoder.TEMPLATE_ID && event.getInt(offset + CANCELLED_LEAVES_AT) == 0);
        return ends ? byQuoteSide.remove(side) : byQuoteSide.get(side);
    }

    /** The owner of the firm's side of a trade. Call it for each such side. */
    @Nullable
    Login onTrade(DirectBuffer trade, int offset, boolean buy) {
        int idAt = buy ? BUY_AT : SELL_AT;
        int side = quoteSideOf(trade, offset, idAt);
        if (side == NO_QUOTE) {
            return ownerById(trade, offset + idAt);
        }
        boolean ends = trade.getInt(offset + (buy ? BUY_LEAVES_AT : SELL_LEAVES_AT)) == 0;
        return ends ? byQuoteSide.remove(side) : byQuoteSide.get(side);
    }

    private @Nullable Login ownerById(DirectBuffer event, int id) {
        long word = Names.word(event, id, 0);
        for (int bits = 0; bits < Long.SIZE; bits += Byte.SIZE) {
            if ((byte) (word >>> bits) == '.') {
                return byIdPrefix.get(word & (-1L >>> (Long.SIZE - Byte.SIZE - bits)));
            }
        }
        return null;
    }

    // Checked before the id's prefix, since a firm named F1 has the quote side F1.bid.
    private int quoteSideOf(DirectBuffer event, int offset, int idAt) {
        boolean bid = bidId.isAt(event, offset + idAt, Name.MAX_LENGTH);
        if (!bid && !askId.isAt(event, offset + idAt, Name.MAX_LENGTH)) {
            return NO_QUOTE;
        }
        Instrument series = Names.instrumentAt(venue, event, offset + SYMBOL_AT);
        return series == null ? NO_QUOTE : keyOf(series, bid);
    }

    private static int keyOf(Instrument series, boolean bid) {
        return 2 * series.index + (bid ? 0 : 1);
    }
}
