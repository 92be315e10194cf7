/**
 * The market-data feed, which is not part of the replicated state. On the engine's thread, a
 * {@link dev.tontine.node.feed.FeedTap} only queues what the public may know. As a stage of its own, a
 * {@link dev.tontine.node.feed.FeedServer} numbers and sends those messages, and serves snapshots from its own books.
 */
@NullMarked
package dev.tontine.node.feed;

import org.jspecify.annotations.NullMarked;
