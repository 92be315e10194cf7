package dev.tontine.audit;

import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.RestrictionCause;

/**
 * Derives from trades and closes when the short-sale price test is on (SHO-2 to SHO-4, SHO-11). It trusts the venue's
 * events for an equity listed elsewhere, for each lift of the test, and once busts have left the close unknown.
 */
final class RestrictionPeriod {
    boolean openedForCore;
    /** The state that the venue last reported. */
    boolean reportedOn;

    private boolean derived;
    private boolean mayUndoYesterday;
    private long priorClose;
    private ClosingTrades closes = new ClosingTrades();
    private long lowestToday = Long.MAX_VALUE;
    private long lowestYesterday;
    private long triggersToday;
    private long triggersYesterday;

    RestrictionPeriod(boolean listedHere, long priorClose) {
        this.derived = listedHere;
        this.priorClose = priorClose;
    }

    boolean isOn() {
        return derived ? triggersToday + triggersYesterday > 0 : reportedOn;
    }

    /** Records a core-session trade here, which may become the close. It triggers nothing until {@link #onSale}. */
    void onTradeHere(long trade, long price) {
        if (derived) {
            closes.add(trade, price);
        }
    }

    /** Tests core-session trades at one price, here or on the tape, against the trigger price. */
    void onSale(long price, int trades) {
        if (openedForCore && trades > 0) {
            lowestToday = Math.min(lowestToday, price);
            triggersToday += reachesTriggerPrice(price) ? trades : 0;
        }
    }

    void onBust(long trade) {
        closes.bust(trade);
    }

    void onRestriction(boolean on, RestrictionCause cause) {
        reportedOn = on;
        if (cause == RestrictionCause.CLOSE_CORRECTED && mayUndoYesterday) {
            triggersYesterday = 0;
        }
        mayUndoYesterday = false;
        if (cause == RestrictionCause.ERRONEOUS && triggersToday > 0) {
            triggersToday--;
        } else if (cause == RestrictionCause.ERRONEOUS && triggersYesterday > 0) {
            triggersYesterday--;
        }
    }

    void onCloseCorrected(long close) {
        priorClose = close;
        mayUndoYesterday = false;
        if (triggersToday > 0 && !reachesTriggerPrice(lowestToday)) {
            triggersToday = 0;
        }
    }

    /** The venue keeps the test on if it lacks yesterday's lowest trade (SHO-12), so wait for its event. */
    void onEarlierCloseCorrected(long close) {
        mayUndoYesterday = triggersYesterday > 0 && lowestYesterday * 10 > close * 9;
    }

    void endDay() {
        triggersYesterday = 0;
    }

    void startDay() {
        derived &= !closes.isUnknown();
        priorClose = closes.closeOr(priorClose);
        closes = new ClosingTrades();
        triggersYesterday = triggersToday;
        triggersToday = 0;
        lowestYesterday = lowestToday;
        lowestToday = Long.MAX_VALUE;
        openedForCore = false;
    }

    private boolean reachesTriggerPrice(long price) {
        return priorClose != ABSENT && price * 10 <= priorClose * 9;
    }
}
