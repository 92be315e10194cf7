package dev.tontine.benchmarks.cluster;

import dev.tontine.server.Ports;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.FixVersions;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.ThreadedSocketAcceptor;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LeavesQty;
import quickfix.field.MsgType;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.Side;
import quickfix.field.Symbol;

/** A peer of the gateway: a QuickFIX/J acceptor, with a thread for each session, that acknowledges and syncs and does no more. */
public final class QuickFixAcceptor extends ApplicationAdapter {
    private QuickFixAcceptor() {}

    /** Takes a port, a folder for its store and the logins. It prints a line once it listens, and ends with its input. */
    public static void main(String[] args) throws ConfigError, IOException {
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "acceptor",
                        "NonStopSession", "Y",
                        "FileStorePath", args[1],
                        "FileStoreSync", "Y",
                        "SocketAcceptAddress", Ports.LOOPBACK,
                        "SocketAcceptPort", args[0],
                        "ValidateUserDefinedFields", "N")
                .forEach(settings::setString);
        Arrays.stream(args)
                .skip(2)
                .forEach(login -> settings.setString(
                        new SessionID(FixVersions.BEGINSTRING_FIX44, FixConnection.VENUE, login),
                        "Description",
                        login));
        new ThreadedSocketAcceptor(
                        new QuickFixAcceptor(),
                        new FileStoreFactory(settings),
                        settings,
                        new SLF4JLogFactory(settings),
                        new DefaultMessageFactory())
                .start();
        System.out.println("listening");
        System.in.readAllBytes();
        Runtime.getRuntime().halt(0);
    }

    @Override
    public void fromApp(Message request, SessionID session) throws FieldNotFound {
        Message report = new Message();
        report.getHeader().setString(MsgType.FIELD, MsgType.EXECUTION_REPORT);
        for (int tag : new int[] {ClOrdID.FIELD, OrderID.FIELD, ExecID.FIELD}) {
            report.setString(tag, request.getString(ClOrdID.FIELD));
        }
        for (int tag : new int[] {ExecType.FIELD, OrdStatus.FIELD, CumQty.FIELD, AvgPx.FIELD, LeavesQty.FIELD}) {
            report.setString(tag, "0");
        }
        report.setString(Symbol.FIELD, request.getString(Symbol.FIELD));
        report.setString(Side.FIELD, request.getString(Side.FIELD));
        Session.lookupSession(session).send(report);
    }
}
