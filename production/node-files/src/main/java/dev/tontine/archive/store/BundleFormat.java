package dev.tontine.archive.store;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A bundle is {@link #MAGIC} and then blocks, each a piece of one of a node's files:
 *
 * <pre>
 * name (as DataOutput.writeUTF), offset in that file (int64), length (int32), deflated length (int32),
 * the deflated bytes, SHA-256 of the previous block's digest and all of this block so far
 * </pre>
 *
 * Numbers are big-endian. The first block is named {@link #VERSION}, and its digest starts from the magic. The last is
 * named {@link #END}, and its digest, the seal, therefore depends on every byte.
 */
final class BundleFormat {
    static final String MAGIC = "TONTINE-BUNDLE\r\n";
    static final String VERSION = "format-1";
    static final String END = "end";
    static final int BLOCK_BYTES = 1 << 20;
    static final int MAX_DEFLATED_BYTES = BLOCK_BYTES + BLOCK_BYTES / 8;
    static final int DIGEST_BYTES = 32;

    private BundleFormat() {}

    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }
}
