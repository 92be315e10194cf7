package dev.tontine.client.feed;

import dev.tontine.client.internal.FeedTransport;
import org.agrona.concurrent.NanoClock;

/** Makes the SDK's real feed client over a transport and a clock that a test controls. */
public final class TestFeeds {
    private TestFeeds() {}

    public static FeedClient over(FeedTransport transport, FeedListener listener, NanoClock clock) {
        return new FeedClient(transport, listener, clock);
    }
}
