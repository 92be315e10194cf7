package dev.tontine.archive.store;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.Deflater;

/** Writes a bundle: one file that holds all that a node has recorded, sealed so that any later change is detected. */
public final class BundleWriter {
    private final MessageDigest digest = BundleFormat.newDigest();
    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final byte[] deflated = new byte[BundleFormat.MAX_DEFLATED_BYTES];
    private final DataOutputStream out;

    private BundleWriter(OutputStream stream) {
        out = new DataOutputStream(new DigestOutputStream(stream, digest));
    }

    /**
     * Writes a bundle to a stream, which stays open.
     *
     * @return the seal, in hexadecimal
     * @throws DamageException if any part of the archive is damaged
     */
    public static String write(NodeArchive archive, OutputStream stream) throws IOException {
        BundleWriter writer = new BundleWriter(stream);
        try {
            writer.out.writeBytes(BundleFormat.MAGIC);
            writer.add(BundleFormat.VERSION, 0, ByteBuffer.allocate(0));
            NodeImage.of(archive).copyTo(writer::add);
            return HexFormat.of().formatHex(writer.add(BundleFormat.END, 0, ByteBuffer.allocate(0)));
        } finally {
            writer.deflater.end();
        }
    }

    private byte[] add(String file, long offset, ByteBuffer bytes) throws IOException {
        out.writeUTF(file);
        out.writeLong(offset);
        out.writeInt(bytes.remaining());
        deflater.reset();
        deflater.setInput(bytes);
        deflater.finish();
        int length = deflater.deflate(deflated);
        out.writeInt(length);
        out.write(deflated, 0, length);
        byte[] link = digest.digest();
        // The link passes through the digest too, which chains the next block to this one.
        out.write(link);
        return link;
    }
}
