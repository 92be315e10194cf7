package dev.tontine.node.state;

import dev.tontine.schema.BookKind;
import dev.tontine.schema.BustedEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.TradeEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Makes one side's copy of a trade or bust between two firms, with nothing that reveals the other side. */
final class Redactor {
    private static final int MAX_EVENT_BYTES = 1024;

    private final UnsafeBuffer copy = new UnsafeBuffer(new byte[MAX_EVENT_BYTES]);
    private final TradeEncoder trade = new TradeEncoder().wrap(copy, Framing.HEADER_LENGTH);
    private final TradeDecoder original = new TradeDecoder()
            .wrap(copy, Framing.HEADER_LENGTH, TradeDecoder.BLOCK_LENGTH, TradeDecoder.SCHEMA_VERSION);

    /** The copy for the buyer or the seller, at offset 0 and valid until the next call. */
    DirectBuffer copyFor(Taker side, DirectBuffer event, int offset) {
        copy.putBytes(0, event, offset, Framing.messageLength(event, offset));
        if (Framing.templateId(event, offset) == TradeDecoder.TEMPLATE_ID) {
            hideOtherOrder(side);
            hideHowItMatched(side);
        } else if (side == Taker.BUY) {
            withhold(BustedEncoder.sellFirmEncodingOffset(), BustedEncoder.sellFirmLength());
        } else {
            withhold(BustedEncoder.buyFirmEncodingOffset(), BustedEncoder.buyFirmLength());
        }
        return copy;
    }

    private void hideOtherOrder(Taker side) {
        if (side == Taker.BUY) {
            withhold(TradeEncoder.sellFirmEncodingOffset(), TradeEncoder.sellFirmLength());
            withhold(TradeEncoder.sellEncodingOffset(), TradeEncoder.sellLength());
            trade.sellLeaves(TradeEncoder.sellLeavesNullValue())
                    .sellSide(Side.NULL_VAL)
                    .sellReserve(Flag.NO);
        } else {
            withhold(TradeEncoder.buyFirmEncodingOffset(), TradeEncoder.buyFirmLength());
            withhold(TradeEncoder.buyEncodingOffset(), TradeEncoder.buyLength());
            trade.buyLeaves(TradeEncoder.buyLeavesNullValue()).buyReserve(Flag.NO);
        }
    }

    private void withhold(int field, int length) {
        Name.EMPTY.write(copy, Framing.HEADER_LENGTH + field, length);
    }

    // A blank would reveal hidden interest too, so book and rule read as the plainest trade possible for this side.
    private void hideHowItMatched(Taker side) {
        Rule rule = original.rule();
        boolean allocation = rule == Rule.OPT_3 || rule == Rule.OPT_4 || rule == Rule.OPT_5;
        if (original.taker() == side) {
            if (original.book() != BookKind.LIT) {
                trade.book(BookKind.LIT).rule(rule == Rule.BLK_8 ? Rule.GEN_4 : Rule.BLK_5);
            } else if (allocation || rule == Rule.ORD_12) {
                trade.rule(Rule.GEN_4);
            }
        } else if (original.book() == BookKind.LIT && !allocation && rule != Rule.ORD_12) {
            trade.rule(Rule.GEN_4);
        }
    }
}
