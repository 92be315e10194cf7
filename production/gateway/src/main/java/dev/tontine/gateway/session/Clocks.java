package dev.tontine.gateway.session;

import java.util.concurrent.TimeUnit;

/** The gateway's two clocks, in milliseconds. */
public interface Clocks {
    Clocks SYSTEM = new Clocks() {
        @Override
        public long monotonicMs() {
            return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        }

        @Override
        public long wallMs() {
            return System.currentTimeMillis();
        }
    };

    /** For timeouts: this clock never steps. */
    long monotonicMs();

    /** The time since the Unix epoch. */
    long wallMs();
}
