package dev.tontine.node.state;

import java.util.ArrayDeque;
import java.util.Deque;

/** Recycles the blocks of all histories, and counts those in use. */
final class BlockPool {
    private final Limits limits;
    private final Deque<Block> spare = new ArrayDeque<>();
    private int inUse;
    private boolean grown;

    BlockPool(Limits limits) {
        this.limits = limits;
    }

    Block take(long index, long firstReport) {
        Block block = spare.isEmpty() ? new Block(limits.blockBytes()) : spare.pop();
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
        if (spare.size() < limits.awayBlocks()) {
            spare.push(block);
        }
    }

    boolean isOverdrawn() {
        return inUse > limits.totalBlocks();
    }

    /** Whether a block has been taken since this was last asked. */
    boolean takeGrown() {
        boolean result = grown;
        grown = false;
        return result;
    }
}
