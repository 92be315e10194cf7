package dev.tontine.server;

import java.util.function.Consumer;

/** Threads that do not keep the process alive. */
public final class Daemons {
    private Daemons() {}

    public static void start(String name, Runnable task) {
        unstarted(name, task).start();
    }

    public static Thread unstarted(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    /** A thread that hands {@code onFault} whatever its task throws. */
    public static Thread unstarted(String name, Runnable task, Consumer<Throwable> onFault) {
        Thread thread = unstarted(name, task);
        thread.setUncaughtExceptionHandler((dead, fault) -> onFault.accept(fault));
        return thread;
    }
}
