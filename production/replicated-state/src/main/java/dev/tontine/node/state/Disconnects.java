package dev.tontine.node.state;

import java.util.concurrent.TimeUnit;

/** Cancel-on-disconnect: cancels a login's orders once it has had no session for the grace period that it asked for. */
final class Disconnects {
    // A client that an election or an outage cut off needs this long to notice and log in again.
    private static final long RECONNECT_ALLOWANCE_NS = TimeUnit.SECONDS.toNanos(5);

    private final Logins logins;
    private final Dispatcher dispatcher;
    private long termStartNs;
    private long nextDueNs = Login.NEVER;

    Disconnects(Logins logins, Dispatcher dispatcher) {
        this.logins = logins;
        this.dispatcher = dispatcher;
    }

    long termStartNs() {
        return termStartNs;
    }

    long nextDueNs() {
        return nextDueNs;
    }

    void onNewTerm(long timeNs) {
        termStartNs = timeNs;
        findNextDue();
    }

    void onConnected(Login login) {
        login.disconnectedNs = Login.NEVER;
        findNextDue();
    }

    void onDisconnected(Login login, long timeNs) {
        if (login.graceMs != Login.NO_GRACE) {
            login.disconnectedNs = timeNs;
            findNextDue();
        }
    }

    void cancelDue(long timeNs) {
        if (nextDueNs > timeNs) {
            return;
        }
        for (Login login : logins.all()) {
            if (dueNs(login) <= timeNs) {
                login.disconnectedNs = Login.NEVER;
                dispatcher.cancelOnDisconnect(login, timeNs);
            }
        }
        findNextDue();
    }

    private void findNextDue() {
        nextDueNs = logins.all().stream().mapToLong(this::dueNs).min().orElse(Login.NEVER);
    }

    private long dueNs(Login login) {
        if (login.disconnectedNs == Login.NEVER) {
            return Login.NEVER;
        }
        return Math.max(login.disconnectedNs, termStartNs + RECONNECT_ALLOWANCE_NS)
                + TimeUnit.MILLISECONDS.toNanos(login.graceMs);
    }
}
