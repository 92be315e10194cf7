package dev.tontine.benchmarks.cluster;

import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.server.JavaProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A venue's first feed subscriber. It has a JVM of its own, or the collections that its books cause would stop the trader too.
 */
public final class FirstSubscriber {
    private FirstSubscriber() {}

    /** Takes a login file, and ends once its books are live. */
    public static void main(String[] args) {
        FeedClient.connect(FeedConfig.load(Path.of(args[0])), new FeedListener() {})
                .close();
    }

    /** Joins from a new process, and returns once that has its books. */
    static void join(Path loginFile) {
        try {
            Process subscriber = JavaProcess.of(
                            List.of(), List.of("-XX:+UseSerialGC"), FirstSubscriber.class, loginFile.toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (subscriber.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("the feed subscriber did not get its books");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start a feed subscriber", e);
        }
    }
}
