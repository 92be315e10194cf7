package dev.tontine.drills;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C or SIGTERM into an interrupt of one thread, and holds up the JVM's exit while that thread cleans up. */
public final class Interruption implements AutoCloseable {
    private static final long CLEAN_UP_SECONDS = 30;

    private final Thread worker = Thread.currentThread();
    private final Thread hook = new Thread(this::interruptAndWait, "interruption");
    private final CountDownLatch cleanedUp = new CountDownLatch(1);
    private boolean happened;
    private boolean cleaning;

    public Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Stops any further interrupt of the thread, and returns whether it has been interrupted. */
    public synchronized boolean beginCleanUp() {
        cleaning = true;
        happened |= Thread.interrupted();
        return happened;
    }

    @Override
    public void close() {
        cleanedUp.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            worker.interrupt();
        }
    }

    private void interruptAndWait() {
        synchronized (this) {
            happened = true;
            if (!cleaning) {
                worker.interrupt();
            }
        }
        try {
            if (!cleanedUp.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS)) {
                ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
