package dev.tontine.node.feed;

import dev.tontine.schema.feed.AuctionIndicationEncoder;
import dev.tontine.schema.feed.BandState;
import dev.tontine.schema.feed.BestBidOfferEncoder;
import dev.tontine.schema.feed.ClosingImbalanceEncoder;
import dev.tontine.schema.feed.InstrumentStatusEncoder;
import dev.tontine.schema.feed.LimitStatusEncoder;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.MessageHeaderEncoder;
import dev.tontine.schema.feed.OrderAddedEncoder;
import dev.tontine.schema.feed.OrderReducedEncoder;
import dev.tontine.schema.feed.PriceBandsEncoder;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.SnapshotBeginEncoder;
import dev.tontine.schema.feed.SnapshotEndEncoder;
import dev.tontine.schema.feed.TradeBustedEncoder;
import dev.tontine.schema.feed.TradeKind;
import dev.tontine.schema.feed.TradePrintedEncoder;
import dev.tontine.schema.feed.UpdateEndEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import org.agrona.concurrent.UnsafeBuffer;

/** Encodes the feed's messages into a queue. */
final class FeedWriter {
    final ChunkQueue messages;

    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final SnapshotBeginEncoder snapshotBegin = new SnapshotBeginEncoder();
    private final InstrumentStatusEncoder status = new InstrumentStatusEncoder();
    private final OrderAddedEncoder added = new OrderAddedEncoder();
    private final OrderReducedEncoder reduced = new OrderReducedEncoder();
    private final TradePrintedEncoder trade = new TradePrintedEncoder();
    private final TradeBustedEncoder bust = new TradeBustedEncoder();
    private final BestBidOfferEncoder best = new BestBidOfferEncoder();
    private final AuctionIndicationEncoder indication = new AuctionIndicationEncoder();
    private final PriceBandsEncoder bands = new PriceBandsEncoder();
    private final LimitStatusEncoder limitStatus = new LimitStatusEncoder();
    private final ClosingImbalanceEncoder closingImbalance = new ClosingImbalanceEncoder();
    private final UpdateEndEncoder updateEnd = new UpdateEndEncoder();

    FeedWriter(ChunkQueue messages) {
        this.messages = messages;
    }

    void snapshotBegin(long epoch, long lastSequence) {
        int body = start(SnapshotBeginEncoder.TEMPLATE_ID, SnapshotBeginEncoder.BLOCK_LENGTH);
        snapshotBegin.wrap(messages.claimed(), body).epoch(epoch).lastSequence(lastSequence);
    }

    void snapshotEnd() {
        start(SnapshotEndEncoder.TEMPLATE_ID, SnapshotEndEncoder.BLOCK_LENGTH);
    }

    void status(Name symbol, MarketPhase phase, boolean halted, boolean restricted) {
        int body = start(InstrumentStatusEncoder.TEMPLATE_ID, InstrumentStatusEncoder.BLOCK_LENGTH, symbol);
        status.wrap(messages.claimed(), body)
                .phase(phase)
                .conditions()
                .halted(halted)
                .shortSaleRestricted(restricted);
    }

    void added(Name symbol, long id, QuoteSide side, long price, int qty, long aheadOfId) {
        int body = start(OrderAddedEncoder.TEMPLATE_ID, OrderAddedEncoder.BLOCK_LENGTH, symbol);
        added.wrap(messages.claimed(), body)
                .id(id)
                .aheadOfId(aheadOfId)
                .price(price)
                .qty(qty)
                .side(side);
    }

    void reduced(Name symbol, long id, int qtyLeft) {
        int body = start(OrderReducedEncoder.TEMPLATE_ID, OrderReducedEncoder.BLOCK_LENGTH, symbol);
        reduced.wrap(messages.claimed(), body).id(id).qtyLeft(qtyLeft);
    }

    void trade(Name symbol, long number, long timeNs, long price, int qty, TradeKind kind) {
        int body = start(TradePrintedEncoder.TEMPLATE_ID, TradePrintedEncoder.BLOCK_LENGTH, symbol);
        trade.wrap(messages.claimed(), body)
                .number(number)
                .timeNs(timeNs)
                .price(price)
                .qty(qty)
                .kind(kind);
    }

    void bust(Name symbol, long number) {
        int body = start(TradeBustedEncoder.TEMPLATE_ID, TradeBustedEncoder.BLOCK_LENGTH, symbol);
        bust.wrap(messages.claimed(), body).number(number);
    }

    void best(Name symbol, long bidPrice, long bidQty, long askPrice, long askQty) {
        int body = start(BestBidOfferEncoder.TEMPLATE_ID, BestBidOfferEncoder.BLOCK_LENGTH, symbol);
        best.wrap(messages.claimed(), body)
                .bidPrice(bidPrice)
                .bidQty(bidQty)
                .askPrice(askPrice)
                .askQty(askQty);
    }

    void indication(Name symbol, long price, long pairedQty, long imbalance) {
        int body = start(AuctionIndicationEncoder.TEMPLATE_ID, AuctionIndicationEncoder.BLOCK_LENGTH, symbol);
        indication
                .wrap(messages.claimed(), body)
                .price(price)
                .pairedQty(pairedQty)
                .imbalance(imbalance);
    }

    void bands(Name symbol, long lower, long upper) {
        int body = start(PriceBandsEncoder.TEMPLATE_ID, PriceBandsEncoder.BLOCK_LENGTH, symbol);
        bands.wrap(messages.claimed(), body).lower(lower).upper(upper);
    }

    void limitStatus(Name symbol, BandState state, long lower, long upper) {
        int body = start(LimitStatusEncoder.TEMPLATE_ID, LimitStatusEncoder.BLOCK_LENGTH, symbol);
        limitStatus.wrap(messages.claimed(), body).lower(lower).upper(upper).state(state);
    }

    void closingImbalance(Name symbol, long imbalance) {
        int body = start(ClosingImbalanceEncoder.TEMPLATE_ID, ClosingImbalanceEncoder.BLOCK_LENGTH, symbol);
        closingImbalance.wrap(messages.claimed(), body).imbalance(imbalance);
    }

    void updateEnd(long timeNs) {
        int body = start(UpdateEndEncoder.TEMPLATE_ID, UpdateEndEncoder.BLOCK_LENGTH);
        updateEnd.wrap(messages.claimed(), body).timeNs(timeNs);
    }

    private int start(int templateId, int blockLength, Name symbol) {
        int body = start(templateId, blockLength);
        symbol.write(messages.claimed(), body, Name.MAX_LENGTH);
        return body;
    }

    /** Claims room for a message, writes its header, and returns the offset of its fields. */
    private int start(int templateId, int blockLength) {
        int offset = messages.claim(Framing.HEADER_LENGTH + blockLength);
        UnsafeBuffer buffer = messages.claimed();
        // Any padding is in a message's last word.
        buffer.putLong(offset + blockLength, 0);
        header.wrap(buffer, offset)
                .blockLength(blockLength)
                .templateId(templateId)
                .schemaId(MessageHeaderEncoder.SCHEMA_ID)
                .version(MessageHeaderEncoder.SCHEMA_VERSION);
        return offset + Framing.HEADER_LENGTH;
    }
}
