package dev.tontine.drills;

import dev.tontine.node.Node;

/** A node that stops when the process that started it has gone, even if that was killed with no chance to clean up. */
public final class TetheredNode {
    private TetheredNode() {}

    /** Runs the exchange from the config file that is the only argument. */
    public static void main(String[] args) {
        ProcessHandle.current().parent().ifPresent(parent -> {
            Thread tether = new Thread(() -> stopAfter(parent), "tether");
            tether.setDaemon(true);
            tether.start();
        });
        Node.main(args);
    }

    private static void stopAfter(ProcessHandle parent) {
        parent.onExit().join();
        System.exit(0);
    }
}
