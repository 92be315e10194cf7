package dev.tontine.node.state;

import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.concurrent.UnsafeBuffer;

/** Recycles the blocks of all histories, and counts those in use. */
final class BlockPool {
    /**
     * Beyond this many, blocks are made this many at a time. An array so large goes straight to the old generation, so a
     * command with very many reports causes few collections.
     */
    static final int BLOCKS_PER_SLAB = 128;

    private final Limits limits;
    private final Deque<Block> free = new ArrayDeque<>();
    private int inUse;
    private boolean grown;

    BlockPool(Limits limits) {
        this.limits = limits;
    }

    Block take(long index, long firstReport) {
        if (free.isEmpty()) {
            makeBlocks(inUse < BLOCKS_PER_SLAB ? 1 : BLOCKS_PER_SLAB);
        }
        Block block = free.pop();
        block.next = null;
        block.index = index;
        block.firstReport = firstReport;
        block.count = 0;
        block.length = 0;
        inUse++;
        grown = true;
        return block;
    }

    void release(Block block) {
        inUse--;
        free.push(block);
    }

    boolean isOverLimit() {
        return inUse > limits.totalBlocks();
    }

    /** Whether a block has been taken since the last call. */
    boolean takeGrown() {
        boolean result = grown;
        grown = false;
        return result;
    }

    private void makeBlocks(int count) {
        byte[] slab = new byte[count * limits.blockBytes()];
        for (int i = 0; i < count; i++) {
            free.add(new Block(new UnsafeBuffer(slab, i * limits.blockBytes(), limits.blockBytes())));
        }
    }
}
