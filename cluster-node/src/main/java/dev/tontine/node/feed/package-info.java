/**
 * The market-data feed, which is no part of the replicated state. On the engine's thread a {@link
 * dev.tontine.node.feed.FeedTap} only writes down what the public may know. A {@link dev.tontine.node.feed.FeedServer}
 * has a thread and books of its own, from which it numbers and sends that, and serves snapshots.
 */
@NullMarked
package dev.tontine.node.feed;

import org.jspecify.annotations.NullMarked;
