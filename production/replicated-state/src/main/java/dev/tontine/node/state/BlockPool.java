package dev.tontine.node.state;

import java.util.ArrayDeque;
import java.util.Deque;

/** Recycles the blocks of all histories, and counts those in use. */
final class BlockPool {
    private final Limits limits;
    private final Deque<Block> free = new ArrayDeque<>();
    private int inUse;
    private boolean grown;

    BlockPool(Limits limits) {
        this.limits = limits;
    }

    Block take(long index, long firstReport) {
        Block block = free.isEmpty() ? new Block(limits.blockBytes()) : free.pop();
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
        if (free.size() < limits.awayBlocks()) {
            free.push(block);
        }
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
}
