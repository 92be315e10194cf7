package dev.tontine.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
    @Test
    void shouldTellUtf8FromWindows1252() {
        assertThat(lines("“café” €".getBytes(Charset.forName("windows-1252")))).containsExactly("“café” €");
        assertThat(lines("“café” €".getBytes(UTF_8))).containsExactly("“café” €");
    }

    @Test
    void shouldJoinCharactersAndLineEndingsThatArriveInPieces() {
        InputStream trickle = new ByteArrayInputStream("aé😀\r\n\r\nb".getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, 1);
            }
        };
        assertThat(lines(trickle)).containsExactly("aé😀", "", "b");
    }

    @Test
    void shouldReadEveryMemberOfAGzipStreamThatPausesBetweenThem() throws IOException {
        assertThat(lines(new SequenceInputStream(
                        new ByteArrayInputStream(gzip("a\n")), new ByteArrayInputStream(gzip("b\n")))))
                .containsExactly("a", "b");
    }

    @Test
    void shouldRefuseTruncatedGzip() throws IOException {
        byte[] whole = gzip("a\nb\n");
        assertThatThrownBy(() -> lines(Arrays.copyOf(whole, whole.length - 5))).hasMessageContaining("truncated");
    }

    @Test
    void shouldRefuseAnEndlessLineWithoutReadingItAll() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }
        };
        assertThatThrownBy(() -> lines(endless))
                .hasMessage("file, line 1: the line is longer than the limit of 262144 characters");
    }

    @Test
    void shouldNameWhatIsNoText(@TempDir Path folder) {
        assertThatThrownBy(() -> lines(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("save it as CSV");
        assertThatThrownBy(() -> lines("line\n\0".getBytes(UTF_8))).hasMessageContaining("line 2: this is not text");
        assertThatThrownBy(() -> TextFile.open(folder)).hasMessageContaining("a folder");
        assertThatThrownBy(() -> TextFile.open(folder.resolve("gone"))).hasMessageEndingWith("gone: no such file");
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static List<String> lines(byte[] bytes) {
        return lines(new ByteArrayInputStream(bytes));
    }

    private static List<String> lines(InputStream stream) {
        try (TextFile file = TextFile.of("file", stream)) {
            return Stream.generate(file::readLine).takeWhile(Objects::nonNull).toList();
        }
    }
}
