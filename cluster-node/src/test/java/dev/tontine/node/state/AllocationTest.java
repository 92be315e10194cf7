package dev.tontine.node.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.internal.Handshake;
import dev.tontine.client.internal.Transport;
import dev.tontine.node.login.Account;
import dev.tontine.node.login.Door;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import java.lang.management.ManagementFactory;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

/** The SDK and the state machine, joined with no network between them. */
class AllocationTest implements Transport, ReportListener {
    private static final int ROUNDS = 30_000;

    private final Exchange exchange = new Exchange(Limits.STANDARD, ExchangeObserver.NONE);
    private final UnsafeBuffer reply = new UnsafeBuffer(new byte[1 << 16]);
    private final Commands commands = new Commands();
    private Outlet outlet;
    private Receiver client;
    private long trades;

    @Test
    void sendingMatchingAndReportingAllocateNothing() {
        Handshake operator = new Handshake("ops", Door.SECRET);
        open(1, Door.account("ops", LoginRole.OPERATOR, ""), operator);
        DirectBuffer listing =
                new VenueCommands().listInstrument("XYZ", InstrumentKind.EQUITY).buffer();
        byte[] request = TestVenue.requests(operator.instance(), 1, 0, listing, 0, Framing.messageLength(listing, 0));
        exchange.onMessage(1, 0, new UnsafeBuffer(request), 0, request.length);
        TontineClient trader = TestClients.over(
                ClientConfig.of("127.0.0.1:1", "a", Door.SECRET), this, this::connect, System::nanoTime);
        trader.poll();
        trade(trader, ROUNDS);

        // The engine's record of the day's trades grows, so the measured rounds make none.
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        enterAndCancel(trader, 4 * ROUNDS);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(trades).isEqualTo(ROUNDS);
        assertThat(trader.lastAnswered()).isEqualTo(12L * ROUNDS);
        assertThat(allocated / (8 * ROUNDS))
                .as("bytes a command, of %d in all", allocated)
                .isZero();
    }

    private void trade(TontineClient trader, int rounds) {
        for (int i = 0; i < rounds; i++) {
            trader.send(commands.limit("XYZ", "b", Side.BUY, 100, 1_000_000));
            trader.send(commands.limit("XYZ", "s", Side.SELL, 100, 1_000_000));
            enterAndCancel(trader, 1);
        }
    }

    private void enterAndCancel(TontineClient trader, int rounds) {
        for (int i = 0; i < rounds; i++) {
            trader.send(commands.limit("XYZ", "c", Side.BUY, 100, 1_000_000));
            trader.send(commands.cancel("c"));
            trader.poll();
        }
    }

    private void open(long sessionId, Account account, Handshake handshake) {
        exchange.onSessionOpen(sessionId, 0, Door.enter(account, handshake).orElseThrow());
    }

    private Transport connect(Handshake handshake) {
        open(2, Door.account("a", LoginRole.TRADER, "A"), handshake);
        outlet = exchange.newOutlet(2, (head, headLength, body, offset, length) -> {
            reply.putBytes(0, head, 0, headLength);
            reply.putBytes(headLength, body, offset, length);
            client.onMessage(reply, 0, headLength + length);
            return true;
        });
        return this;
    }

    @Override
    public void onTrade(Report report, TradeDecoder trade) {
        trades++;
    }

    @Override
    public int poll(long nowNs, Receiver receiver) {
        client = receiver;
        return outlet.flush(nowNs);
    }

    @Override
    public boolean offer(DirectBuffer buffer, int offset, int length) {
        exchange.onMessage(2, 0, buffer, offset, length);
        return true;
    }

    @Override
    public void reconnect() {}

    @Override
    public String lastProblem() {
        return "";
    }

    @Override
    public void close() {}
}
