package dev.tontine.drills.fix;

import dev.tontine.drills.load.OutageTimer;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.local.FixLogin;
import dev.tontine.schema.text.Prices;
import dev.tontine.transport.Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;

/** One firm's seeded orders, replaces and cancels in one stock, and its {@link Blotter}. */
final class FixTrader implements QuickFixClient.Listener, AutoCloseable {
    static final String SYMBOL = "FIXCO";

    private static final int MAX_UNANSWERED = 1000;
    private static final int MAX_WORKING = 50;

    final String login;
    final String firm;
    final Blotter blotter = new Blotter();
    final OutageTimer outage = new OutageTimer();
    final QuickFixClient client;

    private final SplittableRandom random;
    // Working orders, each with its latest ClOrdID and its side. Some have since filled.
    private final Deque<Fields> working = new ArrayDeque<>();
    private long sent;

    FixTrader(FixLogin login, String firm, FixVersion version, List<Address> gateways, long seed) {
        this.login = login.name();
        this.firm = firm;
        random = new SplittableRandom(seed);
        client = new QuickFixClient(login, version, gateways, Map.of(), this);
    }

    synchronized long sent() {
        return sent;
    }

    /** Reads, under the lock, state that QuickFIX/J's threads write. */
    synchronized <T> T read(Function<FixTrader, T> reader) {
        return reader.apply(this);
    }

    /** Sends a request, unless too many are unanswered. Only one thread may call it. */
    void sendNext() {
        if (read(it -> it.outage.unanswered()) >= MAX_UNANSWERED) {
            return;
        }
        Fields fields = nextRequest();
        if (working.size() < MAX_WORKING) {
            enter(MsgType.NEW_ORDER, fields.add(Tag.SIDE, random.nextInt(1, 3)));
        } else {
            Fields oldest = working.remove();
            fields.add(Tag.ORIG_CL_ORD_ID, oldest.get(Tag.CL_ORD_ID)).copy(oldest, Tag.SIDE);
            if (random.nextInt(3) == 0) {
                enter(MsgType.REPLACE, fields);
            } else {
                client.send(MsgType.CANCEL, fields);
            }
        }
    }

    /** Cancels an unknown order, which gets an answer and changes nothing. */
    void probe() {
        client.send(MsgType.CANCEL, nextRequest().add(Tag.ORIG_CL_ORD_ID, "none"));
    }

    /** Asks for every message of the day again, and says how many reports that is. */
    int askForResend() {
        int reports;
        synchronized (this) {
            blotter.expectResend();
            reports = blotter.reports();
        }
        client.send(
                MsgType.RESEND_REQUEST, new Fields().add(Tag.BEGIN_SEQ_NO, 1).add(Tag.END_SEQ_NO, 0));
        return reports;
    }

    @Override
    public synchronized void onMessage(Fields message) {
        long before = blotter.answered();
        blotter.onReport(message);
        LongStream.range(before, blotter.answered()).forEach(request -> outage.onAnswered(System.nanoTime()));
    }

    @Override
    public synchronized void onPossibleDuplicate(Fields message) {
        blotter.onResent(message);
    }

    @Override
    public synchronized void onReject(String message) {
        blotter.onFault("a message was rejected: " + message);
    }

    @Override
    public void close() {
        client.close();
    }

    private synchronized Fields nextRequest() {
        outage.onSent(System.nanoTime());
        return new Fields()
                .add(Tag.CL_ORD_ID, ++sent)
                .add(Tag.SYMBOL, SYMBOL)
                .add(Tag.TRANSACT_TIME, FixTime.format(System.currentTimeMillis()));
    }

    private void enter(String type, Fields fields) {
        long cents = 2000L + random.nextInt(-5, 6) + (fields.is(Tag.SIDE, "1") ? -1 : 1);
        fields.add(Tag.HANDL_INST, 1).add(Tag.ORD_TYPE, 2).add(Tag.ORDER_QTY, random.nextInt(1, 500));
        working.add(fields.add(Tag.PRICE, Decimals.format(cents * Prices.CENT)));
        client.send(type, fields);
    }
}
