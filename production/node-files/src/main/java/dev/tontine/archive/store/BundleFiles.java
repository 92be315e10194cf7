package dev.tontine.archive.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tontine.input.InputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** The files in a bundle. Opening a bundle checks its whole SHA-256 chain, so an altered bundle is never read. */
final class BundleFiles implements NodeFiles {
    private record Block(long at, int length, int deflatedLength) {}

    private final Path root;
    private final Map<String, NavigableMap<Long, Block>> blocks = new TreeMap<>();
    private final byte[] deflated = new byte[BundleFormat.MAX_DEFLATED_BYTES];
    private final byte[] inflated = new byte[BundleFormat.BLOCK_BYTES];
    private @Nullable Block inflatedBlock;
    private String seal = "";

    BundleFiles(Path root, Notes notes) {
        this.root = root;
        MessageDigest digest = BundleFormat.newDigest();
        try (DataInputStream in = new DataInputStream(
                new DigestInputStream(new BufferedInputStream(Files.newInputStream(root)), digest))) {
            requireMagic(new String(in.readNBytes(BundleFormat.MAGIC.length()), US_ASCII));
            readChain(in, digest, notes);
        } catch (IOException e) {
            throw InputException.of(e).in(root.toString());
        }
        if (!has(BundleFormat.VERSION)) {
            throw new InputException("a later release wrote this bundle").in(root.toString());
        }
    }

    String seal() {
        return seal;
    }

    @Override
    public Path root() {
        return root;
    }

    @Override
    public String nameOf(String file) {
        return root + " (" + file + ")";
    }

    @Override
    public boolean has(String file) {
        return blocks.containsKey(file);
    }

    @Override
    public List<String> archiveFiles() {
        return blocks.keySet().stream()
                .filter(file -> file.startsWith("archive/"))
                .toList();
    }

    @Override
    public long size(String file) {
        Map.Entry<Long, Block> last = blocksOf(file).lastEntry();
        return last == null ? 0 : last.getKey() + last.getValue().length;
    }

    @Override
    public void read(String file, long offset, ByteBuffer into) {
        for (long at = offset; into.hasRemaining(); ) {
            Map.Entry<Long, Block> found = blocksOf(file).floorEntry(at);
            if (found == null || at >= found.getKey() + found.getValue().length) {
                return;
            }
            int skipped = (int) (at - found.getKey());
            int length = Math.min(into.remaining(), found.getValue().length - skipped);
            inflate(found.getValue());
            into.put(inflated, skipped, length);
            at += length;
        }
    }

    private NavigableMap<Long, Block> blocksOf(String file) {
        return blocks.getOrDefault(file, Collections.emptyNavigableMap());
    }

    /** Half of the magic is enough, so that damage to the other half is reported as damage, not as the wrong kind of file. */
    private void requireMagic(String start) {
        int half = BundleFormat.MAGIC.length() / 2;
        if (!start.regionMatches(0, BundleFormat.MAGIC, 0, half)
                && !start.regionMatches(half, BundleFormat.MAGIC, half, half)) {
            throw new InputException("it is neither a node's directory nor a bundle").in(root.toString());
        }
    }

    private void readChain(DataInputStream in, MessageDigest digest, Notes notes) throws IOException {
        long size = Files.size(root);
        long checked = 0;
        long at = BundleFormat.MAGIC.length();
        while (!has(BundleFormat.END)) {
            try {
                String file = new String(in.readNBytes(in.readUnsignedShort()), US_ASCII);
                long offset = in.readLong();
                at += Short.BYTES + file.length() + Long.BYTES + 2 * Integer.BYTES;
                Block block = new Block(at, in.readInt(), in.readInt());
                if (Integer.compareUnsigned(block.length, inflated.length) > 0
                        || Integer.compareUnsigned(block.deflatedLength, deflated.length) > 0) {
                    throw broken(checked, at);
                }
                in.readFully(deflated, 0, block.deflatedLength);
                at += block.deflatedLength + BundleFormat.DIGEST_BYTES;
                byte[] link = digest.digest();
                if (!Arrays.equals(link, in.readNBytes(link.length))) {
                    throw broken(checked, Math.min(at, size));
                }
                blocks.computeIfAbsent(file, name -> new TreeMap<>()).put(offset, block);
                seal = HexFormat.of().formatHex(link);
            } catch (EOFException e) {
                throw new DamageException(root + ": the bundle is cut short or changed after byte " + checked);
            }
            checked = at;
            notes.progress(checked, size);
        }
        if (checked != size) {
            throw new DamageException(root + ": bytes have been added after the seal, from byte " + checked);
        }
    }

    private DamageException broken(long from, long to) {
        return new DamageException(
                root + ": the SHA-256 chain is broken: the bundle was changed between bytes " + from + " and " + to);
    }

    private void inflate(Block block) {
        if (block.equals(inflatedBlock)) {
            return;
        }
        Inflater inflater = new Inflater();
        try (RandomAccessFile file = new RandomAccessFile(root.toFile(), "r")) {
            file.seek(block.at);
            file.readFully(deflated, 0, block.deflatedLength);
            inflater.setInput(deflated, 0, block.deflatedLength);
            if (inflater.inflate(inflated) != block.length) {
                throw broken(block.at, block.at + block.deflatedLength);
            }
            inflatedBlock = block;
        } catch (DataFormatException | EOFException e) {
            throw broken(block.at, block.at + block.deflatedLength);
        } catch (IOException e) {
            throw InputException.of(e).in(root.toString());
        } finally {
            inflater.end();
        }
    }
}
