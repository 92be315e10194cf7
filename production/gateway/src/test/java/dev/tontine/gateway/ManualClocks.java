package dev.tontine.gateway;

import dev.tontine.gateway.session.Clocks;

/** Time that passes only when a test says so. */
final class ManualClocks implements Clocks {
    long nowMs = 1_800_000_000_000L;

    @Override
    public long monotonicMs() {
        return nowMs;
    }

    @Override
    public long wallMs() {
        return nowMs;
    }
}
