package dev.tontine.benchmarks.cluster;

import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXValue;
import dev.tontine.server.Daemons;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LeavesQty;
import quickfix.field.MsgType;
import quickfix.field.OrdStatus;
import quickfix.field.OrderID;
import quickfix.field.SenderCompID;
import quickfix.field.Side;
import quickfix.field.Symbol;

/** A peer of the gateway: an acceptor on Philadelphia, with one thread, that acknowledges each request and stores nothing. */
public final class PhiladelphiaAcceptor {
    private static final int BACKLOG = 1000;
    // The tags of an acknowledgement that both peers set to the request's ClOrdID, and those that they set to 0.
    static final int[] IDS = {ClOrdID.FIELD, OrderID.FIELD, ExecID.FIELD};
    static final int[] ZEROS = {ExecType.FIELD, OrdStatus.FIELD, CumQty.FIELD, AvgPx.FIELD, LeavesQty.FIELD};

    private final BatchingChannel output;
    private final FIXConnection session;
    private final FIXMessage report;

    private PhiladelphiaAcceptor(SocketChannel socket) throws IOException {
        output = new BatchingChannel(socket);
        session = new FIXConnection(
                socket, output, FixConnection.configOf(FixConnection.VENUE).build(), this::onMessage, 0);
        report = session.create();
    }

    /** The only argument is a port. The process prints a line once it listens, and exits when its input closes. */
    public static void main(String[] args) throws IOException {
        ServerSocketChannel server = listen(Integer.parseInt(args[0]));
        Daemons.start("acceptor", () -> serve(server));
        System.out.println("listening");
        System.in.readAllBytes();
    }

    static ServerSocketChannel listen(int port) throws IOException {
        return ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), BACKLOG);
    }

    /** Serves until its thread is interrupted. */
    static void serve(ServerSocketChannel server) {
        try (Selector selector = Selector.open()) {
            server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            while (!Thread.currentThread().isInterrupted()) {
                selector.select(PhiladelphiaAcceptor::onReady);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the acceptor has failed", e);
        }
    }

    private static void onReady(SelectionKey key) {
        try {
            if (key.attachment() instanceof PhiladelphiaAcceptor connection) {
                connection.answer(key);
            } else {
                SocketChannel socket = ((ServerSocketChannel) key.channel()).accept();
                PhiladelphiaAcceptor connection = new PhiladelphiaAcceptor(socket);
                socket.register(key.selector(), SelectionKey.OP_READ, connection);
            }
        } catch (IOException dropped) {
            CloseHelper.quietClose(key.channel());
        }
    }

    private void answer(SelectionKey key) throws IOException {
        session.setCurrentTimeMillis(System.currentTimeMillis());
        if (session.receive() < 0) {
            session.close();
        } else {
            key.interestOps(output.flush() ? SelectionKey.OP_READ : SelectionKey.OP_READ | SelectionKey.OP_WRITE);
        }
    }

    private void onMessage(FIXMessage message) throws IOException {
        FIXValue clOrdId = message.valueOf(ClOrdID.FIELD);
        if (clOrdId != null) {
            acknowledge(message, clOrdId);
        } else if (message.getMsgType().contentEquals(MsgType.LOGON)) {
            session.setTargetCompID(message.valueOf(SenderCompID.FIELD).toString());
            session.sendLogon(true);
        }
    }

    private void acknowledge(FIXMessage request, FIXValue clOrdId) throws IOException {
        session.prepare(report, MsgType.EXECUTION_REPORT);
        for (int tag : IDS) {
            report.addField(tag).set(clOrdId);
        }
        for (int tag : ZEROS) {
            report.addField(tag).setChar('0');
        }
        report.addField(Symbol.FIELD).set(request.valueOf(Symbol.FIELD));
        report.addField(Side.FIELD).set(request.valueOf(Side.FIELD));
        session.send(report);
    }
}
