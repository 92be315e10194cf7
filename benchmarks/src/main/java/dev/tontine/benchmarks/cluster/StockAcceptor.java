package dev.tontine.benchmarks.cluster;

import dev.tontine.gateway.door.Policy;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Type;
import dev.tontine.node.local.Ports;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.ThreadedSocketAcceptor;

/** The gateway's peer: a QuickFIX/J acceptor, with a thread for each session, that acknowledges and syncs and does no more. */
public final class StockAcceptor extends ApplicationAdapter {
    private StockAcceptor() {}

    /** Takes a folder for its store, a port and the logins. It prints a line once it listens, and ends with its input. */
    public static void main(String[] args) throws ConfigError, IOException {
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "acceptor",
                        "NonStopSession", "Y",
                        "FileStorePath", args[0],
                        "FileStoreSync", "Y",
                        "SocketAcceptAddress", Ports.LOOPBACK,
                        "SocketAcceptPort", args[1],
                        "ValidateUserDefinedFields", "N")
                .forEach(settings::setString);
        Arrays.stream(args)
                .skip(2)
                .forEach(login -> settings.setString(
                        new SessionID(FixVersion.FIX_4_4.beginString, Policy.VENUE, login), "Description", login));
        new ThreadedSocketAcceptor(
                        new StockAcceptor(),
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
        report.getHeader().setString(Tag.MSG_TYPE, Type.EXECUTION_REPORT);
        for (int tag : new int[] {Tag.CL_ORD_ID, Tag.ORDER_ID, Tag.EXEC_ID}) {
            report.setString(tag, request.getString(Tag.CL_ORD_ID));
        }
        for (int tag : new int[] {Tag.EXEC_TYPE, Tag.ORD_STATUS, Tag.CUM_QTY, Tag.AVG_PX, Tag.LEAVES_QTY}) {
            report.setString(tag, "0");
        }
        report.setString(Tag.SYMBOL, request.getString(Tag.SYMBOL));
        report.setString(Tag.SIDE, request.getString(Tag.SIDE));
        Session.lookupSession(session).send(report);
    }
}
