package dev.tontine.node.state;

import static dev.tontine.node.state.Names.word;

import dev.tontine.engine.MessageSink;
import dev.tontine.engine.book.Venue;
import dev.tontine.node.state.Audiences.FirmLogins;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.OpenOrderDecoder;
import dev.tontine.schema.Rule;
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

    private static final int CANCEL_RULE = Framing.HEADER_LENGTH + CancelledDecoder.ruleEncodingOffset();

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

    /** Prepares to tell a login's orders from the rest of its firm's, if it is a trader. A {@link #regroup} must follow. */
    void trackOrdersOf(Login login, Venue venue) {
        if (login.role == LoginRole.TRADER) {
            audiences.trackOrdersOf(login, venue);
        }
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
        if (login.isFiltered() && !FixFilter.admits(event, offset)) {
            return;
        }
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
            tellNote(audiences.ofFirm(sender.firm.word0(), sender.firm.word1()).firmWide, sender, noted);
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
            case FIRM -> tell(firmAt(event, offset + FIRM_FIRST).firmWide, event, offset);
            case OWNER, OWNER_AND_ASKER -> tellOwner(event, offset);
            case OWNER_AND_ROUTERS -> {
                tellOwner(event, offset);
                tell(audiences.routers, event, offset);
            }
            case TRADERS -> tellBothFirms(event, offset, TRADE_SELLER);
            case BUSTED_TRADERS -> tellBothFirms(event, offset, BUST_SELLER);
            case FEEDS -> tell(audiences.feeds, event, offset);
            case ASKER_AND_ITS_DROP_COPIES -> tellAskersDropCopies(event, offset);
            case ASKER, NOBODY -> {}
        }
        if (asker != null && !asker.seesEverything() && audience.addsAsker(asker.role)) {
            tellAsker(asker, event, offset);
        }
    }

    private void tellAsker(Login login, DirectBuffer event, int offset) {
        // The engine lists all the firm's orders.
        if (login.isFixTrader() && Framing.templateId(event, offset) == OpenOrderDecoder.TEMPLATE_ID) {
            FixOrders orders = firmAt(event, offset + FIRM_AFTER_SYMBOL).fixOrders;
            if (orders == null || orders.onOrderEvent(event, offset, login) != login) {
                return;
            }
        }
        tell(login, event, offset);
    }

    private void tellOwner(DirectBuffer event, int offset) {
        FirmLogins firm = firmAt(event, offset + FIRM_AFTER_SYMBOL);
        tell(firm.firmWide, event, offset);
        if (firm.fixOrders != null && FixFilter.admits(event, offset)) {
            Login owner = firm.fixOrders.onOrderEvent(event, offset, asker);
            tellFixTrader(owner, event, offset);
            // The answer to a mass cancel counts every order that it cancelled.
            if (asker != null && asker != owner && asker.isFixTrader() && isOfMassCancel(event, offset)) {
                tell(asker, event, offset);
            }
        }
    }

    private void tellBothFirms(DirectBuffer event, int offset, int sellerAt) {
        int buyer = offset + FIRM_AFTER_SYMBOL;
        int seller = offset + sellerAt;
        if (word(event, buyer, 0) == word(event, seller, 0) && word(event, buyer, 1) == word(event, seller, 1)) {
            tellParty(firmAt(event, seller), event, offset, true, true);
        } else {
            tellParty(firmAt(event, buyer), redactor.copyFor(Taker.BUY, event, offset), 0, true, false);
            tellParty(firmAt(event, seller), redactor.copyFor(Taker.SELL, event, offset), 0, false, true);
        }
    }

    /** Gives a firm its copy of a trade or bust. */
    private void tellParty(FirmLogins firm, DirectBuffer copy, int offset, boolean bought, boolean sold) {
        tell(firm.firmWide, copy, offset);
        FixOrders orders = firm.fixOrders;
        if (orders == null) {
            return;
        } else if (Framing.templateId(copy, offset) == BustedDecoder.TEMPLATE_ID) {
            // A bust names no order.
            tell(firm.fixTraders, copy, offset);
            return;
        }
        Login buyer = bought ? orders.onTrade(copy, offset, true) : null;
        Login seller = sold ? orders.onTrade(copy, offset, false) : null;
        tellFixTrader(buyer, copy, offset);
        if (seller != buyer) {
            tellFixTrader(seller, copy, offset);
        }
    }

    // An owner that is not filtered just now has been told with the rest of its firm.
    private void tellFixTrader(@Nullable Login owner, DirectBuffer event, int offset) {
        if (owner != null && owner.isFiltered()) {
            tell(owner, event, offset);
        }
    }

    private FirmLogins firmAt(DirectBuffer event, int field) {
        return audiences.ofFirm(word(event, field, 0), word(event, field, 1));
    }

    // By the asker's firm, not the event's: a reject may name a firm that the asker had no right to.
    private void tellAskersDropCopies(DirectBuffer event, int offset) {
        Login sender = asker;
        if (sender != null) {
            for (Login login : audiences.ofFirm(sender.firm.word0(), sender.firm.word1()).firmWide) {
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

    private static boolean isOfMassCancel(DirectBuffer event, int offset) {
        return Framing.templateId(event, offset) == CancelledDecoder.TEMPLATE_ID
                && event.getByte(offset + CANCEL_RULE) == (byte) Rule.RSK_8.value();
    }
}
