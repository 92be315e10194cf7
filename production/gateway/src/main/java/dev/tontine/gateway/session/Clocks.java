package dev.tontine.gateway.session;

import java.util.concurrent.TimeUnit;

/** The gateway's two times, in milliseconds. */
public interface Clocks {
    /** The machine's. */
    Clocks SYSTEM = new Clocks() {
        @Override
        public long steadyMs() {
            return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        }

        @Override
        public long wallMs() {
            return System.currentTimeMillis();
        }
    };

    /** For timeouts: it never steps. */
    long steadyMs();

    /** Since 1970. */
    long wallMs();
}
