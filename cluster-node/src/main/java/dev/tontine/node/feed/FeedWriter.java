package dev.tontine.node.feed;

import dev.tontine.client.internal.MessageQueue;
import dev.tontine.schema.feed.AuctionIndicationEncoder;
import dev.tontine.schema.feed.BestBidOfferEncoder;
import dev.tontine.schema.feed.InstrumentStatusEncoder;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.MessageHeaderEncoder;
import dev.tontine.schema.feed.OrderAddedEncoder;
import dev.tontine.schema.feed.OrderReducedEncoder;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.SnapshotBeginEncoder;
import dev.tontine.schema.feed.SnapshotEndEncoder;
import dev.tontine.schema.feed.TradeBustedEncoder;
import dev.tontine.schema.feed.TradeKind;
import dev.tontine.schema.feed.TradePrintedEncoder;
import dev.tontine.schema.feed.UpdateEndEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import org.agrona.MutableDirectBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Encodes the feed's messages into a queue. */
final class FeedWriter {
    final MessageQueue messages = new MessageQueue();

    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final SnapshotBeginEncoder snapshotBegin = new SnapshotBeginEncoder();
    private final SnapshotEndEncoder snapshotEnd = new SnapshotEndEncoder();
    private final InstrumentStatusEncoder status = new InstrumentStatusEncoder();
    private final OrderAddedEncoder added = new OrderAddedEncoder();
    private final OrderReducedEncoder reduced = new OrderReducedEncoder();
    private final TradePrintedEncoder trade = new TradePrintedEncoder();
    private final TradeBustedEncoder bust = new TradeBustedEncoder();
    private final BestBidOfferEncoder best = new BestBidOfferEncoder();
    private final AuctionIndicationEncoder indication = new AuctionIndicationEncoder();
    private final UpdateEndEncoder updateEnd = new UpdateEndEncoder();

    void snapshotBegin(long epoch, long lastSequence) {
        start(snapshotBegin).epoch(epoch).lastSequence(lastSequence);
    }

    void snapshotEnd() {
        start(snapshotEnd);
    }

    void status(Name symbol, MarketPhase phase, boolean halted, boolean restricted) {
        start(status, symbol).phase(phase).conditions().halted(halted).shortSaleRestricted(restricted);
    }

    void added(Name symbol, long id, QuoteSide side, long price, int qty, long aheadOfId) {
        start(added, symbol).id(id).aheadOfId(aheadOfId).price(price).qty(qty).side(side);
    }

    void reduced(Name symbol, long id, int qtyLeft) {
        start(reduced, symbol).id(id).qtyLeft(qtyLeft);
    }

    void trade(Name symbol, long number, long timeNs, long price, int qty, TradeKind kind) {
        start(trade, symbol).number(number).timeNs(timeNs).price(price).qty(qty).kind(kind);
    }

    void bust(Name symbol, long number) {
        start(bust, symbol).number(number);
    }

    void best(Name symbol, long bidPrice, long bidQty, long askPrice, long askQty) {
        start(best, symbol).bidPrice(bidPrice).bidQty(bidQty).askPrice(askPrice).askQty(askQty);
    }

    void indication(Name symbol, long price, long pairedQty, long imbalance) {
        start(indication, symbol).price(price).pairedQty(pairedQty).imbalance(imbalance);
    }

    void updateEnd(long timeNs) {
        start(updateEnd).timeNs(timeNs);
    }

    private <E extends MessageEncoderFlyweight> E start(E encoder, Name symbol) {
        start(encoder);
        symbol.write(encoder.buffer(), encoder.offset(), Name.MAX_LENGTH);
        return encoder;
    }

    private <E extends MessageEncoderFlyweight> E start(E encoder) {
        int blockLength = encoder.sbeBlockLength();
        int offset = messages.claim(Framing.HEADER_LENGTH + blockLength);
        MutableDirectBuffer buffer = messages.buffer();
        // Any padding is in a message's last word.
        buffer.putLong(offset + blockLength, 0);
        header.wrap(buffer, offset)
                .blockLength(blockLength)
                .templateId(encoder.sbeTemplateId())
                .schemaId(MessageHeaderEncoder.SCHEMA_ID)
                .version(MessageHeaderEncoder.SCHEMA_VERSION);
        encoder.wrap(buffer, offset + Framing.HEADER_LENGTH);
        return encoder;
    }
}
