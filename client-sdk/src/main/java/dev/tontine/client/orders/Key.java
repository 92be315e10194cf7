package dev.tontine.client.orders;

import dev.tontine.schema.text.Name;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A mutable id or symbol, reused as a map key so that a look-up allocates nothing. */
final class Key {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final long[] words = new long[Name.MAX_LENGTH / Long.BYTES];

    /** The instrument, for the sides of quotes: their ids are the same in every series. */
    @Nullable
    Position scope;

    Key read(DirectBuffer buffer, int offset, int length) {
        for (int i = 0; i < words.length; i++) {
            words[i] = i * Long.BYTES < length ? buffer.getLong(offset + i * Long.BYTES, ByteOrder.LITTLE_ENDIAN) : 0;
        }
        scope = null;
        return this;
    }

    /** Text that is too long, or not printable ASCII, gives a key that matches nothing. */
    Key set(CharSequence text) {
        Arrays.fill(words, 0);
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (i == Name.MAX_LENGTH || letter < ' ' || letter > '~') {
                Arrays.fill(words, -1);
                break;
            }
            words[i / Long.BYTES] |= (long) letter << (Byte.SIZE * (i % Long.BYTES));
        }
        scope = null;
        return this;
    }

    Key read(DataInput in) throws IOException {
        for (int i = 0; i < words.length; i++) {
            words[i] = in.readLong();
        }
        return this;
    }

    void write(DataOutput out) throws IOException {
        for (long word : words) {
            out.writeLong(word);
        }
    }

    Key copy(Key other) {
        System.arraycopy(other.words, 0, words, 0, words.length);
        scope = other.scope;
        return this;
    }

    boolean isEmpty() {
        return words[0] == 0;
    }

    boolean hasNameOf(Key other) {
        return Arrays.equals(words, other.words);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key key && hasNameOf(key) && scope == key.scope;
    }

    @Override
    public int hashCode() {
        long hash = scope == null ? 0 : scope.symbol.hashCode();
        for (long word : words) {
            hash = Long.rotateLeft((hash + word) * MIXER, Integer.SIZE);
        }
        return Long.hashCode(hash * MIXER);
    }

    @Override
    public String toString() {
        return new Name(words[0], words[1], words[2]).toString();
    }
}
