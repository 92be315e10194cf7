package dev.tontine.client.orders;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ConnectionState;
import dev.tontine.client.Report;
import dev.tontine.client.ReportListener;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.text.Name;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one firm's orders and positions from a login's reports, and then passes each report on to the firm's own
 * listener, which therefore sees the tracker up to date.
 *
 * <pre>{@code
 * OrderTracker orders = new OrderTracker(listener);
 * if (Files.exists(file)) {
 *     orders.load(file);
 * }
 * TontineClient client = TontineClient.connect(orders.resume(config), orders);
 * }</pre>
 *
 * <p>Use it on the thread that polls. It allocates for a new symbol, and for orders until it holds those that are open
 * and {@link #REMEMBERED} that have ended. After that, reports and look-ups allocate nothing.
 */
public final class OrderTracker implements ReportListener {
    /**
     * How many ended orders a tracker remembers, and how many fills. A bust of an older fill still corrects the
     * position, but not its order.
     */
    public static final int REMEMBERED = 50_000;

    private static final long NO_REQUEST = -1;

    private final ReportListener next;
    private final Ledger ledger;
    private final Bookkeeper bookkeeper;
    private long openOrdersRequest = NO_REQUEST;
    private boolean current;

    /**
     * Tracks the firm of a trader's login.
     *
     * @param next is given every call that the tracker is given
     */
    public OrderTracker(ReportListener next) {
        this("", next);
    }

    private OrderTracker(String firm, ReportListener next) {
        this.next = next;
        ledger = new Ledger(firm);
        bookkeeper = new Bookkeeper(ledger);
    }

    /**
     * Tracks one firm through a login that receives several firms' reports, such as a drop copy.
     *
     * @param next is given every call that the tracker is given, whichever firm it concerns
     * @throws IllegalArgumentException if no firm can have that name
     */
    public static OrderTracker forFirm(String firm, ReportListener next) {
        if (Name.of(firm).isEmpty() || firm.length() > AcceptedDecoder.firmLength()) {
            throw new IllegalArgumentException("a firm's name is 1 to 16 characters, not '" + firm + "'");
        }
        return new OrderTracker(firm, next);
    }

    /**
     * Gives the config for a client that continues from this tracker: after its last report, or for a new tracker from
     * the login's first. That client also asks for the open orders.
     *
     * @throws IllegalArgumentException if the tracker has followed another login
     */
    public ClientConfig resume(ClientConfig config) {
        if (!ledger.login.isEmpty() && !ledger.login.equals(config.login())) {
            throw new IllegalArgumentException("this tracker follows " + ledger.login + ", not " + config.login());
        }
        ledger.login = config.login();
        awaitOpenOrders();
        return config.withReportsAfter(ledger.lastReport).withOpenOrders();
    }

    /**
     * Whether the open orders have been checked against the venue's, since the login and since any loss of reports.
     * Until then the reports may be old ones: wait for this before trading on what the tracker says.
     */
    public boolean isCurrent() {
        return current;
    }

    /** The latest order with this id, open or ended, or null if there was none or it is forgotten. */
    public @Nullable TrackedOrder order(CharSequence id) {
        return ledger.orders.find(ledger.firm.id(id));
    }

    /** The latest bid ({@code BUY}) or offer of the firm's quote in a series, or null. */
    public @Nullable TrackedOrder quote(CharSequence symbol, Side side) {
        Position series = ledger.positions.find(symbol);
        return series == Position.NONE ? null : ledger.orders.find(ledger.firm.quoteId(series, side));
    }

    /** Visits each open order and side of a quote, in the order that the tracker learnt of them. */
    public void forEachOpen(Consumer<? super TrackedOrder> action) {
        ledger.orders.forEachOpen(action);
    }

    /**
     * Shares or contracts bought less those sold, here and away, less busts. Commitments and the legs of complex orders
     * count. If there are {@link #lostReports}, it lacks the lost fills of orders that have ended, and lost busts.
     */
    public long position(CharSequence symbol) {
        return ledger.positions.find(symbol).qty;
    }

    /** A copy of every position that is not 0, by symbol. */
    public SortedMap<String, Long> positions() {
        SortedMap<String, Long> held = new TreeMap<>();
        for (Position position : ledger.positions.all()) {
            if (position.qty != 0) {
                held.put(position.symbol, position.qty);
            }
        }
        return held;
    }

    /**
     * Sets a position from the firm's own books: to begin with, or once the tracker is current after lost reports.
     *
     * @throws IllegalArgumentException if no instrument can have that symbol
     */
    public void setPosition(String symbol, long qty) {
        if (Name.of(symbol).isEmpty()) {
            throw new IllegalArgumentException("a position needs a symbol");
        }
        ledger.positions.of(symbol).qty = qty;
    }

    /** How many reports the tracker has missed in all. While this is 0, positions and average prices are exact. */
    public long lostReports() {
        return ledger.lostReports;
    }

    /**
     * Replaces a file with all that the tracker knows, atomically, and waits for the disk. It need not be saved after
     * each report: the venue sends again what came later, for as long as it keeps it.
     */
    public void save(Path file) throws IOException {
        LedgerFile.write(ledger, file);
    }

    /**
     * Loads what {@link #save} wrote.
     *
     * @throws IOException if the file cannot be read, is damaged or is another firm's. The tracker is then unchanged
     * @throws IllegalStateException if the tracker is not new
     */
    public void load(Path file) throws IOException {
        if (ledger.lastReport != 0 || !ledger.login.isEmpty()) {
            throw new IllegalStateException("load a tracker before it resumes or is given a report");
        }
        LedgerFile.read(file, ledger);
    }

    /** Applies a report unless it is a duplicate, counts any gap before it as lost, and passes it on. */
    @Override
    public void onReport(Report report) {
        if (report.number() > ledger.lastReport) {
            if (ledger.lastReport != 0 && report.number() > ledger.lastReport + 1) {
                ledger.lose(report.number() - 1);
            }
            ledger.lastReport = report.number();
            bookkeeper.onReport(report);
        }
        next.onReport(report);
    }

    @Override
    public void onReportsLost(long first, long last) {
        if (last > ledger.lastReport) {
            ledger.lose(last);
        }
        awaitOpenOrders();
        next.onReportsLost(first, last);
    }

    @Override
    public void onOpenOrdersAsked(long request) {
        openOrdersRequest = request;
        ledger.openOrderQueries++;
        next.onOpenOrdersAsked(request);
    }

    @Override
    public void onAnswered(long request) {
        if (request == openOrdersRequest) {
            ledger.endUnlisted();
            current = true;
        }
        next.onAnswered(request);
    }

    @Override
    public void onConnectionState(ConnectionState state) {
        next.onConnectionState(state);
    }

    private void awaitOpenOrders() {
        openOrdersRequest = NO_REQUEST;
        current = false;
    }
}
