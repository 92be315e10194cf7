package dev.tontine.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, however it was saved: gzipped or not; in UTF-8, UTF-16, UTF-32 or Windows-1252; with or
 * without a byte-order mark; with LF, CRLF or CR. Every failure is an {@link InputException} that names the place.
 */
public final class TextFile implements AutoCloseable {
    public static final int MAX_LINE_CHARS = 262_144;

    private static final int BUFFER_SIZE = 65_536;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final String name;
    private final Reader reader;
    private final char[] chars = new char[BUFFER_SIZE];
    private final StringBuilder partial = new StringBuilder();
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private long lineNumber;

    private TextFile(String name, Reader reader) {
        this.name = name;
        this.reader = reader;
    }

    public static TextFile open(Path file) {
        return of(file.toString(), openBytes(file));
    }

    /** Reads a stream, and takes over closing it. The name is for messages. */
    public static TextFile of(String name, InputStream stream) {
        try {
            return new TextFile(name, decode(unpack(stream)));
        } catch (IOException e) {
            throw InputException.of(e).in(name);
        }
    }

    /** Opens a file as bytes, with no unpacking or decoding. */
    public static InputStream openBytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("this is a folder, not a file").in(file.toString());
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw InputException.of(e).in(file.toString());
        }
    }

    /** Buffers a stream, and unpacks it if it is gzip, whatever its file is called. */
    public static InputStream unpack(InputStream stream) throws IOException {
        InputStream buffered = new BufferedInputStream(stream, BUFFER_SIZE) {
            // GZIPInputStream stops after a member if nothing is available, as on a slow pipe, and some pipes throw.
            @Override
            public synchronized int available() {
                return 1;
            }

            @Override
            public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
                return pos < count
                        ? super.read(bytes, offset, Math.min(length, count - pos))
                        : stream.read(bytes, offset, length);
            }
        };
        return firstBytesInHex(buffered).startsWith("1f8b")
                ? new BufferedInputStream(new GZIPInputStream(buffered, BUFFER_SIZE), BUFFER_SIZE)
                : buffered;
    }

    private static String firstBytesInHex(InputStream stream) throws IOException {
        StringBuilder hex = new StringBuilder();
        stream.mark(Integer.BYTES);
        for (int next; hex.length() < 2 * Integer.BYTES && (next = stream.read()) >= 0; ) {
            hex.append(HexFormat.of().toHexDigits((byte) next));
        }
        stream.reset();
        return hex.toString();
    }

    private static Reader decode(InputStream stream) throws IOException {
        String start = firstBytesInHex(stream);
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new IOException("this is a workbook or a zip archive, not text; save it as CSV, or unpack it");
        }
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return new InputStreamReader(stream, Charset.forName("UTF-32"));
        }
        // Without a byte-order mark, UTF-16 is recognised by the zero byte in each ASCII character.
        if (start.matches("fffe.*|..00..00")) {
            return new InputStreamReader(stream, StandardCharsets.UTF_16LE);
        }
        if (start.matches("feff.*|00..00..")) {
            return new InputStreamReader(stream, StandardCharsets.UTF_16BE);
        }
        return new Utf8OrWindowsReader(stream);
    }

    /** The file's name, for messages. */
    public String name() {
        return name;
    }

    /** The number of the line last read, from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String readLine() {
        partial.setLength(0);
        while (position < limit || fill()) {
            if (afterCarriageReturn && chars[position] == '\n') {
                position++;
            }
            afterCarriageReturn = false;
            int start = position;
            skipToLineEnd();
            if (partial.length() + position - start > MAX_LINE_CHARS) {
                throw failure("the line is longer than the limit of " + MAX_LINE_CHARS + " characters");
            }
            if (position < limit) {
                String rest = new String(chars, start, position - start);
                afterCarriageReturn = chars[position++] == '\r';
                return cleanLine(partial.isEmpty() ? rest : partial + rest);
            }
            partial.append(chars, start, position - start);
        }
        if (!partial.isEmpty() && partial.charAt(partial.length() - 1) == DOS_END_OF_FILE) {
            partial.setLength(partial.length() - 1);
        }
        return partial.isEmpty() ? null : cleanLine(partial.toString());
    }

    private void skipToLineEnd() {
        int end = position;
        while (end < limit && chars[end] != '\n' && chars[end] != '\r') {
            if (chars[end++] == 0) {
                throw failure("this is not text: it holds a zero byte");
            }
        }
        position = end;
    }

    /** Strips a byte-order mark, which concatenated files have on later lines too, and a pasted Markdown fence. */
    private String cleanLine(String line) {
        lineNumber++;
        if (line.startsWith("```") && line.strip().matches("```\\w*")) {
            return "";
        }
        return !line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK ? line.substring(1) : line;
    }

    private boolean fill() {
        try {
            position = 0;
            limit = Math.max(0, reader.read(chars));
            return limit > 0;
        } catch (IOException e) {
            throw InputException.of(e).at(name, lineNumber + 1);
        }
    }

    private InputException failure(String cause) {
        return new InputException(cause).at(name, lineNumber + 1);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw InputException.of(e).in(name);
        }
    }
}
