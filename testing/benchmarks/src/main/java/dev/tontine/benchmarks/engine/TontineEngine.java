package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.engine.Engine;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Name;

/**
 * The whole engine: SBE bytes in, SBE bytes out, with its checks and its hash. It may be an earlier release's, so this
 * uses only the released API.
 */
final class TontineEngine implements EngineUnderTest {
    private final Workload workload;
    private final boolean feedOn;
    private long eventBytes;
    private long lastHash;
    private long lastFeedSum;

    TontineEngine(Workload workload, boolean feedOn) {
        this.feedOn = feedOn;
        this.workload = workload;
    }

    @Override
    public TradeDigest trades() {
        TradeDigest digest = new TradeDigest();
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        TradeDecoder trade = new TradeDecoder();
        Engine engine = new Engine((buffer, offset, length) -> {
            for (int at = offset; at < offset + length; at += header.encodedLength() + header.blockLength()) {
                if (header.wrap(buffer, at).templateId() == TradeDecoder.TEMPLATE_ID) {
                    trade.wrapAndApplyHeader(buffer, at, header);
                    digest.add(Name.of(trade.buy()), Name.of(trade.sell()), trade.qty(), trade.price());
                }
            }
        });
        workload.setUp(engine);
        workload.run(engine);
        return digest;
    }

    @Override
    public long timePass() {
        Engine engine = new Engine((buffer, offset, length) -> eventBytes += length);
        FeedChecksum feed = new FeedChecksum();
        engine.publishTo(feedOn ? feed : null);
        workload.setUp(engine);
        System.gc();
        eventBytes = 0;
        long start = System.nanoTime();
        workload.run(engine);
        long hash = engine.eventHash();
        long elapsed = System.nanoTime() - start;
        if (eventBytes == 0 || (lastHash != 0 && (hash != lastHash || feed.sum() != lastFeedSum))) {
            throw new IllegalStateException("A pass gave no events, or others than the pass before");
        }
        lastHash = hash;
        lastFeedSum = feed.sum();
        return elapsed;
    }

    @Override
    public long eventDigest() {
        return lastHash;
    }
}
