package dev.tontine.drills.inject;

import dev.tontine.server.Daemons;
import java.lang.reflect.InvocationTargetException;

/** A drill's node. It stops when the process that started it has gone, even if that had no chance to clean up. */
public final class InstrumentedNode {
    private InstrumentedNode() {}

    /** Runs the exchange from the config file that is the only argument. */
    public static void main(String[] args) throws Throwable {
        ProcessHandle.current().parent().ifPresent(parent -> Daemons.start("tether", () -> stopAfter(parent)));
        ClassLoader loader = new InstrumentingLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            loader.loadClass(Hooks.class.getName())
                    .getMethod("runNode", String.class)
                    .invoke(null, args[0]);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private static void stopAfter(ProcessHandle parent) {
        parent.onExit().join();
        System.exit(0);
    }
}
