package dev.tontine.desk;

import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelReason;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.Plural;

/** Counts what one command caused. */
final class CommandEffects implements ReportListener {
    long cancelled;
    long pending;
    long trades;
    long shares;
    String bust = "";
    RejectReason reason = RejectReason.NULL_VAL;
    RejectDetail detail = RejectDetail.NONE;

    @Override
    public void onCancelled(Report report, CancelledDecoder event) {
        boolean asked = event.reason() == CancelReason.USER || event.reason() == CancelReason.KILL_SWITCH;
        cancelled += asked && event.leaves() == 0 ? 1 : 0;
    }

    @Override
    public void onCancelPending(Report report, CancelPendingDecoder event) {
        pending++;
    }

    @Override
    public void onTrade(Report report, TradeDecoder event) {
        trades++;
        shares += event.qty();
    }

    @Override
    public void onBusted(Report report, BustedDecoder event) {
        bust = event.buyFirm() + " bought " + event.qty() + " " + event.symbol() + " at " + Prices.format(event.price())
                + " from " + event.sellFirm();
    }

    @Override
    public void onRejected(Report report, RejectedDecoder event) {
        reason = event.reason();
        detail = event.detail();
    }

    /** A successful result: the given sentence, and then how many orders were cancelled. */
    Result withCancels(String sentence) {
        String waiting = pending == 0
                ? ""
                : " " + Plural.of(pending, "order") + " more will go once other venues answer for their routed shares.";
        return new Result(
                true,
                (sentence + " " + Plural.of(cancelled, "order") + " cancelled." + waiting).strip(),
                null,
                null,
                cancelled,
                pending);
    }
}
