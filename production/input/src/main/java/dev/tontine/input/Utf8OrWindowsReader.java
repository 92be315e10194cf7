package dev.tontine.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252, so that a stream need not be read twice to tell. */
final class Utf8OrWindowsReader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream stream;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(65_536).flip();
    private boolean ended;

    Utf8OrWindowsReader(InputStream stream) {
        this.stream = stream;
    }

    /** The length must be at least 2, which is room for a surrogate pair. */
    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        CharBuffer chars = CharBuffer.wrap(target, offset, length);
        while (true) {
            CoderResult result = utf8.decode(bytes, chars, ended);
            if (result.isError() && chars.hasRemaining()) {
                chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
            } else if (chars.position() > offset) {
                return chars.position() - offset;
            } else if (ended) {
                return -1;
            } else {
                fill();
            }
        }
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = stream.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
