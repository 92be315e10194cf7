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

/** Decides which logins see each event, and appends it to their histories. */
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
    private @Nullable Login requester;
    private long request;
    private long timeNs;

    EventRouter(Logins logins, ExchangeObserver observer) {
        this.logins = logins;
        this.observer = observer;
    }

    void regroup() {
        audiences.regroup(logins.all());
    }

    /** Starts to distinguish a trader's orders from the rest of its firm's. A {@link #regroup} must follow. */
    void trackOrdersOf(Login login, Venue venue) {
        if (login.role == LoginRole.TRADER) {
            audiences.trackOrdersOf(login, venue);
        }
    }

    /** Sets the cause of the following events: a login's request, or the venue itself if the login is null. */
    void begin(@Nullable Login login, long requestNumber, long nowNs) {
        requester = login;
        request = requestNumber;
        timeNs = nowNs;
    }

    @Override
    public void accept(DirectBuffer events, int start, int length) {
        int offset = start;
        while (offset < start + length) {
            int eventLength = Framing.messageLength(events, offset);
            observer.onEvent(events, offset, eventLength);
            deliver(audiences.seeingEverything, events, offset);
            if (audiences.others.length > 0) {
                route(events, offset);
            }
            offset += eventLength;
        }
    }

    void deliver(Login login, DirectBuffer event, int offset) {
        if (login.isFiltered() && !FixFilter.admits(event, offset)) {
            return;
        }
        long cause = login == requester ? request : 0;
        int length = Framing.messageLength(event, offset);
        login.history.append(cause, timeNs, event, offset, length);
        logins.trimIfOverLimit();
        observer.onReport(login.sender, login.history.lastReport(), cause, event, offset, length);
    }

    /** Gives a {@code Noted} report to the note's sender and, if the note is shared, to the drop copies that cover its firm. */
    void deliverNote(Login sender, DirectBuffer noted, boolean shared) {
        deliver(sender, noted, 0);
        if (shared) {
            deliverNote(audiences.seeingEverything, sender, noted);
            deliverNote(audiences.ofFirm(sender.firm.word0(), sender.firm.word1()).firmWide, sender, noted);
        }
    }

    private void deliverNote(Login[] audience, Login sender, DirectBuffer noted) {
        for (Login login : audience) {
            if (login != sender && login.role == LoginRole.DROP_COPY && login.sendsNotes) {
                deliver(login, noted, 0);
            }
        }
    }

    private void route(DirectBuffer event, int offset) {
        Audience audience = Audience.of(Framing.templateId(event, offset));
        switch (audience) {
            case EVERYONE -> deliver(audiences.others, event, offset);
            case FIRM -> deliver(firmAt(event, offset + FIRM_FIRST).firmWide, event, offset);
            case OWNER, OWNER_AND_REQUESTER -> deliverToOwner(event, offset);
            case OWNER_AND_ROUTERS -> {
                deliverToOwner(event, offset);
                deliver(audiences.routers, event, offset);
            }
            case TRADERS -> deliverToBothFirms(event, offset, TRADE_SELLER);
            case BUSTED_TRADERS -> deliverToBothFirms(event, offset, BUST_SELLER);
            case FEEDS -> deliver(audiences.feeds, event, offset);
            case REQUESTER_AND_ITS_DROP_COPIES -> deliverToRequestersDropCopies(event, offset);
            case REQUESTER, NOBODY -> {}
        }
        if (requester != null && !requester.seesEverything() && audience.includesRequester(requester.role)) {
            deliverToRequester(requester, event, offset);
        }
    }

    private void deliverToRequester(Login login, DirectBuffer event, int offset) {
        // The engine lists all the firm's open orders, but a FIX trader sees only its own.
        if (login.isFixTrader() && Framing.templateId(event, offset) == OpenOrderDecoder.TEMPLATE_ID) {
            FixOrders orders = firmAt(event, offset + FIRM_AFTER_SYMBOL).fixOrders;
            if (orders == null || orders.onOrderEvent(event, offset, login) != login) {
                return;
            }
        }
        deliver(login, event, offset);
    }

    private void deliverToOwner(DirectBuffer event, int offset) {
        FirmLogins firm = firmAt(event, offset + FIRM_AFTER_SYMBOL);
        deliver(firm.firmWide, event, offset);
        if (firm.fixOrders != null && FixFilter.admits(event, offset)) {
            Login owner = firm.fixOrders.onOrderEvent(event, offset, requester);
            deliverToFixTrader(owner, event, offset);
            // The gateway's answer to a mass cancel counts every cancelled order, so the requester needs each event.
            if (requester != null && requester != owner && requester.isFixTrader() && isOfMassCancel(event, offset)) {
                deliver(requester, event, offset);
            }
        }
    }

    private void deliverToBothFirms(DirectBuffer event, int offset, int sellerAt) {
        int buyer = offset + FIRM_AFTER_SYMBOL;
        int seller = offset + sellerAt;
        if (word(event, buyer, 0) == word(event, seller, 0) && word(event, buyer, 1) == word(event, seller, 1)) {
            deliverToParty(firmAt(event, seller), event, offset, true, true);
        } else {
            deliverToParty(firmAt(event, buyer), redactor.copyFor(Taker.BUY, event, offset), 0, true, false);
            deliverToParty(firmAt(event, seller), redactor.copyFor(Taker.SELL, event, offset), 0, false, true);
        }
    }

    private void deliverToParty(FirmLogins firm, DirectBuffer copy, int offset, boolean bought, boolean sold) {
        deliver(firm.firmWide, copy, offset);
        FixOrders orders = firm.fixOrders;
        if (orders == null) {
            return;
        } else if (Framing.templateId(copy, offset) == BustedDecoder.TEMPLATE_ID) {
            // A bust names no order.
            deliver(firm.fixTraders, copy, offset);
            return;
        }
        Login buyer = bought ? orders.onTrade(copy, offset, true) : null;
        Login seller = sold ? orders.onTrade(copy, offset, false) : null;
        deliverToFixTrader(buyer, copy, offset);
        if (seller != buyer) {
            deliverToFixTrader(seller, copy, offset);
        }
    }

    // An owner that is not filtered at present has already been sent the event, with the rest of its firm.
    private void deliverToFixTrader(@Nullable Login owner, DirectBuffer event, int offset) {
        if (owner != null && owner.isFiltered()) {
            deliver(owner, event, offset);
        }
    }

    private FirmLogins firmAt(DirectBuffer event, int field) {
        return audiences.ofFirm(word(event, field, 0), word(event, field, 1));
    }

    // Use the requester's firm, not the event's: a reject may name a firm that the requester had no right to.
    private void deliverToRequestersDropCopies(DirectBuffer event, int offset) {
        Login sender = requester;
        if (sender != null) {
            for (Login login : audiences.ofFirm(sender.firm.word0(), sender.firm.word1()).firmWide) {
                if (login != sender && login.role == LoginRole.DROP_COPY) {
                    deliver(login, event, offset);
                }
            }
        }
    }

    private void deliver(Login[] audience, DirectBuffer event, int offset) {
        for (Login login : audience) {
            deliver(login, event, offset);
        }
    }

    private static boolean isOfMassCancel(DirectBuffer event, int offset) {
        return Framing.templateId(event, offset) == CancelledDecoder.TEMPLATE_ID
                && event.getByte(offset + CANCEL_RULE) == (byte) Rule.RSK_8.value();
    }
}
