package dev.tontine.examples;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.Initiator;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.LeavesQty;
import quickfix.field.MsgType;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.Price;
import quickfix.field.Side;
import quickfix.field.Symbol;
import quickfix.field.Text;
import quickfix.field.TimeInForce;

/** Buys what it can at once, up to a price, with QuickFIX/J. */
public final class FixTaker extends ApplicationAdapter {
    private final CompletableFuture<String> outcome = new CompletableFuture<>();
    private final Message order = new Message();
    private final String clOrdId = "take-" + System.currentTimeMillis();
    private boolean sent;

    /** Takes a QuickFIX/J settings file, a symbol, a size and a limit. */
    public static void main(String[] args) throws ConfigError {
        FixTaker taker = new FixTaker(args[1], args[2], args[3]);
        SessionSettings settings = new SessionSettings(args[0]);
        Initiator initiator = new SocketInitiator(
                taker,
                new FileStoreFactory(settings),
                settings,
                new SLF4JLogFactory(settings),
                new DefaultMessageFactory());
        initiator.start();
        System.out.println(taker.outcome
                .completeOnTimeout("no answer", 60, TimeUnit.SECONDS)
                .join());
        initiator.stop();
    }

    private FixTaker(String symbol, String qty, String limit) {
        order.getHeader().setString(MsgType.FIELD, MsgType.ORDER_SINGLE);
        order.setString(ClOrdID.FIELD, clOrdId);
        order.setString(Symbol.FIELD, symbol);
        order.setChar(Side.FIELD, Side.BUY);
        order.setString(OrderQty.FIELD, qty);
        order.setChar(OrdType.FIELD, OrdType.LIMIT);
        order.setString(Price.FIELD, limit);
        order.setChar(TimeInForce.FIELD, TimeInForce.IMMEDIATE_OR_CANCEL);
    }

    @Override
    public void onLogon(SessionID session) {
        if (!sent) {
            sent = true;
            Session.lookupSession(session).send(order);
        }
    }

    @Override
    public void fromApp(Message report, SessionID session) throws FieldNotFound {
        if (report.getString(ClOrdID.FIELD).equals(clOrdId) && report.getInt(LeavesQty.FIELD) == 0) {
            outcome.complete("bought " + report.getString(CumQty.FIELD) + " at " + report.getString(AvgPx.FIELD)
                    + report.getOptionalString(Text.FIELD)
                            .map(text -> " (" + text + ")")
                            .orElse(""));
        }
    }
}
