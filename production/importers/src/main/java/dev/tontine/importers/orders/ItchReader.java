package dev.tontine.importers.orders;

import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Reads Nasdaq TotalView-ITCH 5.0 messages, and checks the fields that an import uses. Either every message has a
 * 2-byte length before it, which some tools leave as 0, or no message has.
 */
final class ItchReader {
    private static final String TYPES = "SRHYLVWKJhAFECXDUPQBINO";
    private static final int[] LENGTHS = {
        12, 39, 25, 20, 26, 35, 12, 28, 35, 21, 36, 40, 31, 36, 23, 19, 35, 44, 40, 19, 50, 20, 48
    };
    private static final int PREFIX_BYTES = 2;
    private static final int SYMBOL_BYTES = 8;

    private final byte[] bytes = new byte[64];
    private final ByteBuffer message = ByteBuffer.wrap(bytes);

    private int prefixBytes = PREFIX_BYTES;

    private ItchReader() {}

    /** Calls a handler with the reader at each message, or throws an {@link InputException} that names the offset. */
    static void forEach(String name, InputStream file, Consumer<ItchReader> handler) {
        ItchReader reader = new ItchReader();
        long offset = 0;
        try (InputStream stream = TextFile.unpack(file)) {
            reader.recognise(stream);
            for (int length = reader.next(stream); length > 0; length = reader.next(stream)) {
                handler.accept(reader);
                offset += reader.prefixBytes + length;
            }
            if (offset == 0) {
                throw new InputException("the file has no ITCH message");
            }
        } catch (IOException e) {
            throw InputException.of(e).in(name + ", offset " + offset);
        } catch (InputException e) {
            throw e.in(name + ", offset " + offset);
        }
    }

    private void recognise(InputStream stream) throws IOException {
        stream.mark(OtherFormats.BYTES_NEEDED);
        byte[] first = stream.readNBytes(OtherFormats.BYTES_NEEDED);
        stream.reset();
        OtherFormats.refuse(first);
        prefixBytes = first.length > 0 && TYPES.indexOf(first[0]) >= 0 ? 0 : PREFIX_BYTES;
    }

    /** Reads a message and returns its length, or 0 at the end of the file. A length prefix of 0 may mark that end. */
    private int next(InputStream stream) throws IOException {
        int count = stream.readNBytes(bytes, 0, prefixBytes + 1);
        int stated = prefixBytes == 0 ? 0 : Short.toUnsignedInt(message.getShort(0));
        if (count == 0 || (count == PREFIX_BYTES && stated == 0)) {
            return 0;
        }
        if (count <= prefixBytes) {
            throw new InputException("the file is truncated: it ends as a message begins");
        }
        bytes[0] = bytes[prefixBytes];
        int known = TYPES.indexOf(type());
        if (known < 0 || (stated != 0 && stated != LENGTHS[known])) {
            throw new InputException("this is not ITCH 5.0: no message has type "
                    + InputException.quote(String.valueOf(type())) + (stated == 0 ? "" : " and length " + stated));
        }
        int length = LENGTHS[known];
        count = 1 + stream.readNBytes(bytes, 1, length - 1);
        if (count < length) {
            throw new InputException(
                    "the file is truncated: the message has " + count + " of its " + length + " bytes");
        }
        return length;
    }

    char type() {
        return letter(0);
    }

    /** Nanoseconds since midnight: 6 bytes, after the type, the locate code and the tracking number. */
    long timeNs() {
        return message.getLong(3) & 0xFFFF_FFFF_FFFFL;
    }

    long reference(int offset) {
        return message.getLong(offset);
    }

    char letter(int offset) {
        return (char) Byte.toUnsignedInt(bytes[offset]);
    }

    /** Reads a size or a price, which must not be 0. */
    long positive(int offset, String field) {
        long number = Integer.toUnsignedLong(message.getInt(offset));
        if (number == 0) {
            throw new InputException("the " + field + " of a message of type " + type() + " is 0");
        }
        return number;
    }

    boolean isBuy(int offset) {
        if (letter(offset) != 'B' && letter(offset) != 'S') {
            throw new InputException(
                    "an order's side is " + InputException.quote(String.valueOf(letter(offset))) + ", not B or S");
        }
        return letter(offset) == 'B';
    }

    String symbol(int offset) {
        String symbol = new String(bytes, offset, SYMBOL_BYTES, StandardCharsets.ISO_8859_1).trim();
        if (symbol.isEmpty() || !symbol.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw new InputException(InputException.quote(symbol) + " is not a symbol");
        }
        return symbol;
    }
}
