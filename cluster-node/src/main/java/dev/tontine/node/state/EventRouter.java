package dev.tontine.node.state;

import dev.tontine.engine.MessageSink;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Decides who sees what, and puts each event in their histories. */
final class EventRouter implements MessageSink {

    private static final int FIRM_FIRST = Framing.HEADER_LENGTH;
    private static final int FIRM_AFTER_SYMBOL = Framing.HEADER_LENGTH + AcceptedDecoder.firmEncodingOffset();
    private static final int TRADE_SELLER = Framing.HEADER_LENGTH + TradeDecoder.sellFirmEncodingOffset();
    private static final int BUST_SELLER = Framing.HEADER_LENGTH + BustedDecoder.sellFirmEncodingOffset();

    private final Audiences audiences = new Audiences();
    private final Redactor redactor = new Redactor();
    private final Logins logins;
    private final ExchangeObserver observer;
    private @Nullable Login asker;
    private long request;
    private long timeNs;

    EventRouter(Logins logins, ExchangeObserver observer) {
        this.logins = logins;
        this.observer = observer;
    }

    void regroup() {
        audiences.regroup(logins.all());
    }

    /** Names the cause of the events to come: a login's request, or with no login the venue itself. */
    void begin(@Nullable Login login, long requestNumber, long nowNs) {
        asker = login;
        request = requestNumber;
        timeNs = nowNs;
    }

    @Override
    public void accept(DirectBuffer events, int start, int length) {
        int offset = start;
        while (offset < start + length) {
            int eventLength = Framing.messageLength(events, offset);
            observer.onEvent(events, offset, eventLength);
            tell(audiences.seeingEverything, events, offset);
            if (audiences.others.length > 0) {
                route(events, offset);
            }
            offset += eventLength;
        }
    }

    void tell(Login login, DirectBuffer event, int offset) {
        long cause = login == asker ? request : 0;
        int length = Framing.messageLength(event, offset);
        login.history.append(cause, timeNs, event, offset, length);
        logins.trimIfOverdrawn();
        observer.onReport(login.sender, login.history.lastReport(), cause, event, offset, length);
    }

    /** Gives a {@code Noted} report to the login that sent the note, and perhaps to those that copy its firm. */
    void tellNote(Login sender, DirectBuffer noted, boolean shared) {
        tell(sender, noted, 0);
        if (shared) {
            tellNote(audiences.seeingEverything, sender, noted);
            tellNote(audiences.ofFirm(sender.firm.word0(), sender.firm.word1()), sender, noted);
        }
    }

    private void tellNote(Login[] audience, Login sender, DirectBuffer noted) {
        for (Login login : audience) {
            if (login != sender && login.role == LoginRole.DROP_COPY && login.sendsNotes) {
                tell(login, noted, 0);
            }
        }
    }

    private void route(DirectBuffer event, int offset) {
        Audience audience = Audience.of(Framing.templateId(event, offset));
        switch (audience) {
            case EVERYONE -> tell(audiences.others, event, offset);
            case FIRM -> tellFirm(event, offset, FIRM_FIRST, event, offset);
            case OWNER, OWNER_AND_ASKER -> tellFirm(event, offset, FIRM_AFTER_SYMBOL, event, offset);
            case OWNER_AND_ROUTERS -> {
                tellFirm(event, offset, FIRM_AFTER_SYMBOL, event, offset);
                tell(audiences.routers, event, offset);
            }
            case TRADERS -> tellBothFirms(event, offset, TRADE_SELLER);
            case BUSTED_TRADERS -> tellBothFirms(event, offset, BUST_SELLER);
            case FEEDS -> tell(audiences.feeds, event, offset);
            case ASKER_AND_ITS_DROP_COPIES -> tellAskersDropCopies(event, offset);
            case ASKER, NOBODY -> {}
        }
        if (asker != null && !asker.seesEverything() && audience.addsAsker(asker.role)) {
            tell(asker, event, offset);
        }
    }

    private void tellBothFirms(DirectBuffer event, int offset, int sellerAt) {
        boolean oneFirm = word(event, offset + FIRM_AFTER_SYMBOL, 0) == word(event, offset + sellerAt, 0)
                && word(event, offset + FIRM_AFTER_SYMBOL, 1) == word(event, offset + sellerAt, 1);
        if (oneFirm) {
            tellFirm(event, offset, sellerAt, event, offset);
        } else {
            tellFirm(event, offset, FIRM_AFTER_SYMBOL, redactor.copyFor(Taker.BUY, event, offset), 0);
            tellFirm(event, offset, sellerAt, redactor.copyFor(Taker.SELL, event, offset), 0);
        }
    }

    /** Gives a copy of an event to the logins of the firm that the event names at a place. */
    private void tellFirm(DirectBuffer event, int offset, int firmAt, DirectBuffer copy, int copyOffset) {
        int field = offset + firmAt;
        tell(audiences.ofFirm(word(event, field, 0), word(event, field, 1)), copy, copyOffset);
    }

    // By the asker's firm, not the event's: a reject may name a firm that the asker had no right to.
    private void tellAskersDropCopies(DirectBuffer event, int offset) {
        Login sender = asker;
        if (sender != null) {
            for (Login login : audiences.ofFirm(sender.firm.word0(), sender.firm.word1())) {
                if (login != sender && login.role == LoginRole.DROP_COPY) {
                    tell(login, event, offset);
                }
            }
        }
    }

    private void tell(Login[] audience, DirectBuffer event, int offset) {
        for (Login login : audience) {
            tell(login, event, offset);
        }
    }

    private static long word(DirectBuffer buffer, int field, int index) {
        return buffer.getLong(field + index * Long.BYTES, Framing.ORDER);
    }
}
