package dev.tontine.drills.fix;

import dev.tontine.client.VenueCommands;
import dev.tontine.drills.DrillException;
import dev.tontine.drills.load.Load;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.local.FixLogin;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.server.Await;
import dev.tontine.server.Daemons;
import dev.tontine.transport.Address;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.agrona.CloseHelper;

/** Two firms that trade with each other through the gateways, one in FIX 4.2 and one in 4.4. Control it from one thread. */
public final class FixLoad implements AutoCloseable {
    /** The requests a second that each firm sends during a fault. */
    public static final int DRILL_RATE = 500;

    private static final long POLL_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(2);

    private final List<FixTrader> traders = new ArrayList<>();
    private final Thread thread = Daemons.unstarted("fix-load", this::run);
    private volatile int rate = DRILL_RATE;
    private volatile boolean sending = true;

    private FixLoad() {}

    /** Lists the firms' stock, logs both firms on to the first gateway, and starts them trading. */
    public static FixLoad start(LocalCluster cluster, Load load, List<Address> gateways, long seed) {
        load.call(LoadLogin.OPERATOR, new VenueCommands().listInstrument(FixTrader.SYMBOL, InstrumentKind.EQUITY));
        FixLoad fix = new FixLoad();
        for (FixVersion version : FixVersion.values()) {
            String firm = version.beginString.replace(".", "");
            FixLogin login = FixLogin.addTrader(cluster, firm.toLowerCase(Locale.ROOT), firm);
            fix.traders.add(new FixTrader(login, firm, version, gateways, seed + version.ordinal()));
        }

        fix.thread.start();
        return fix;
    }

    /** Sets how many requests a second each firm sends, logged on or not. */
    public void setRate(int requestsPerSecond) {
        rate = requestsPerSecond;
    }

    /** Waits until each firm has had an answer to a new request. */
    public void awaitTrading() {
        for (FixTrader trader : traders) {
            long next = trader.sent() + 1;
            await(trader, "get an answer", blotter -> next - blotter.answered());
        }
    }

    /** Waits until each firm has received a number of reports. */
    public void awaitReports(int reports) {
        traders.forEach(trader -> await(trader, "get its reports", blotter -> reports - blotter.reports()));
    }

    /** Has each firm ask for all its messages again, waits until it has them, and says how many reports each had. */
    public List<Integer> resendAll() {
        List<Integer> reports = traders.stream().map(FixTrader::askForResend).toList();
        traders.forEach(trader -> await(trader, "get its whole resend", Blotter::resendDue));
        return reports;
    }

    /** The fewest times that a firm has logged on. */
    public int logons() {
        return traders.stream().mapToInt(trader -> trader.client.logons()).min().orElse(0);
    }

    /** As {@link Load#takeLongestWait}. */
    public Duration takeLongestWait() {
        return Duration.ofNanos(traders.stream()
                .mapToLong(trader -> trader.read(it -> it.outage.takeLongestNs()))
                .max()
                .orElse(0));
    }

    /** Stops sending, and waits for the answers. */
    public void stop() {
        sending = false;
        Await.until(() -> !thread.isAlive(), Load.TIMEOUT);
        traders.forEach(trader -> await(trader, "get an answer", blotter -> trader.sent() - blotter.answered()));
    }

    /** Waits until each firm has every report, and returns the check to run on each log. The venue must be quiet by now. */
    public Supplier<FixCheck> finish() {
        traders.forEach(FixTrader::probe);
        stop();
        close();
        return () -> new FixCheck(traders.stream()
                .map(trader -> new FixCheck.Firm(trader.login, trader.firm, trader.sent(), trader.blotter))
                .toList());
    }

    @Override
    public void close() {
        sending = false;
        CloseHelper.closeAll(traders);
    }

    private void run() {
        double due = 0;
        for (long lastNs = System.nanoTime(); sending; LockSupport.parkNanos(POLL_INTERVAL_NS)) {
            long nowNs = System.nanoTime();
            // No more than a twentieth of a second is caught up.
            due = Math.min(due + (double) (nowNs - lastNs) * rate / 1e9, rate / 20.0);
            for (lastNs = nowNs; due >= 1; due--) {
                traders.forEach(FixTrader::sendNext);
            }
        }
    }

    /** Waits until a count of outstanding messages reaches 0. It times out only if the count stops changing. */
    private static void await(FixTrader trader, String goal, ToLongFunction<Blotter> outstanding) {
        LongSupplier now = () -> trader.read(it -> {
            it.blotter.fault().ifPresent(fault -> {
                throw new DrillException(it.login + ": " + fault);
            });
            return outstanding.applyAsLong(it.blotter);
        });
        for (long before = now.getAsLong();
                !Await.until(() -> now.getAsLong() <= 0, Load.TIMEOUT);
                before = now.getAsLong()) {
            if (now.getAsLong() == before) {
                throw new DrillException(
                        trader.login + " could not " + goal + " within " + Load.TIMEOUT.toSeconds() + " s");
            }
        }
    }
}
