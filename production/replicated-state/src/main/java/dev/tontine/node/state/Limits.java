package dev.tontine.node.state;

/**
 * The bounds of the state machine. They decide which requests are accepted, so a log replays correctly only under
 * {@link #STANDARD}, which is part of the log's format. Other limits are for tests. Histories are counted in blocks.
 *
 * @param logins how many logins the venue can ever hold
 * @param blockBytes the size of a block
 * @param keptBlocks how much of a login's history stays once it is acknowledged
 * @param pauseBlocks how far a login may fall behind before its requests wait
 * @param awayBlocks how much is kept for a login with no session
 * @param totalBlocks how much is kept for all logins. Beyond it, the longest history loses its oldest reports
 */
public record Limits(int logins, int blockBytes, int keptBlocks, int pauseBlocks, int awayBlocks, int totalBlocks) {
    /** 4,096 logins; 4 MB kept, 8 MB behind, 32 MB while away and 256 MB in all. */
    public static final Limits STANDARD = new Limits(4096, 32 * 1024, 128, 256, 1024, 8192);

    // A block's own fields, its buffer's, and its array's header.
    private static final int BLOCK_OVERHEAD_BYTES = 128;
    private static final int LOGIN_BYTES = 1024;
    private static final int SESSION_OVERHEAD_BYTES = 8 * 1024;

    /** An upper bound on the heap for the logins, their histories, and a leader's egress to this many sessions. */
    public long mostHeapBytes(int sessions) {
        return (totalBlocks + (long) BlockPool.BLOCKS_PER_SLAB) * (blockBytes + BLOCK_OVERHEAD_BYTES)
                + (long) logins * LOGIN_BYTES
                + sessions * (2L * blockBytes + SESSION_OVERHEAD_BYTES);
    }
}
