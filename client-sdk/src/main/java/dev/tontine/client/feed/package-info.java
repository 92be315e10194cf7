/** The public market-data feed, and the books that it keeps. Start with {@link dev.tontine.client.feed.FeedClient}. */
@NullMarked
package dev.tontine.client.feed;

import org.jspecify.annotations.NullMarked;
