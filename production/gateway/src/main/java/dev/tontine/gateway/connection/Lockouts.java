package dev.tontine.gateway.connection;

import java.util.LinkedHashMap;
import java.util.Map;

/** Stops an address from trying a login's password again and again. Other addresses, and other logins, are not held up. */
final class Lockouts {
    private static final int MAX_FAILURES = 10;
    private static final long LOCKOUT_MS = 10_000;
    private static final int MAX_REMEMBERED = 10_000;

    private final Map<String, Failures> latestLast = new LinkedHashMap<>();

    private record Failures(int count, long lastMs) {}

    boolean isLocked(String host, String login, long nowMs) {
        return countOf(host + ' ' + login, nowMs) >= MAX_FAILURES;
    }

    void onFailure(String host, String login, long nowMs) {
        String key = host + ' ' + login;
        int count = countOf(key, nowMs) + 1;
        latestLast.remove(key);
        latestLast.put(key, new Failures(count, nowMs));
        if (latestLast.size() > MAX_REMEMBERED) {
            latestLast.remove(latestLast.keySet().iterator().next());
        }
    }

    void onSuccess(String host, String login) {
        latestLast.remove(host + ' ' + login);
    }

    private int countOf(String key, long nowMs) {
        Failures failures = latestLast.get(key);
        return failures == null || nowMs - failures.lastMs >= LOCKOUT_MS ? 0 : failures.count;
    }
}
