package dev.tontine.gateway.connection;

import java.util.LinkedHashMap;
import java.util.Map;

/** Limits password guessing. A lockout applies to one login from one address, so others are unaffected. */
final class Lockouts {
    private static final int MAX_FAILURES = 10;
    private static final long LOCKOUT_MS = 10_000;
    private static final int MAX_REMEMBERED = 10_000;

    private final Map<String, Failures> failuresByKey = new LinkedHashMap<>();

    private record Failures(int count, long lastMs) {}

    boolean isLocked(String host, String login, long nowMs) {
        return countOf(host + ' ' + login, nowMs) >= MAX_FAILURES;
    }

    void onFailure(String host, String login, long nowMs) {
        String key = host + ' ' + login;
        int count = countOf(key, nowMs) + 1;
        failuresByKey.remove(key);
        failuresByKey.put(key, new Failures(count, nowMs));
        if (failuresByKey.size() > MAX_REMEMBERED) {
            failuresByKey.remove(failuresByKey.keySet().iterator().next());
        }
    }

    void onSuccess(String host, String login) {
        failuresByKey.remove(host + ' ' + login);
    }

    private int countOf(String key, long nowMs) {
        Failures failures = failuresByKey.get(key);
        return failures == null || nowMs - failures.lastMs >= LOCKOUT_MS ? 0 : failures.count;
    }
}
