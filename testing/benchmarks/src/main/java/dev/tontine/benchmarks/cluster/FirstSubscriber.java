package dev.tontine.benchmarks.cluster;

import dev.tontine.benchmarks.process.ChildJvm;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;

/** A venue's first feed subscriber. It has its own JVM, or the GC pauses that its books cause would stop the trader too. */
public final class FirstSubscriber {
    private FirstSubscriber() {}

    /** The only argument is a login file. The process exits once its books are live. */
    public static void main(String[] args) {
        FeedClient.connect(FeedConfig.load(Path.of(args[0])), new FeedListener() {})
                .close();
    }

    /** Runs a subscriber in a new process, and returns once it has its books. */
    static void join(Path loginFile) {
        Process subscriber = ChildJvm.start(
                Redirect.DISCARD, List.of("-XX:+UseSerialGC"), FirstSubscriber.class, loginFile.toString());
        if (subscriber.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("the feed subscriber did not get its books");
        }
    }
}
