package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.node.state.Spill;
import java.nio.file.Path;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpillFilesTest {
    @TempDir
    Path dir;

    @Test
    void givesMessagesBackInOrderAndLeavesNoFile() {
        try (SpillFiles.File spill = new SpillFiles(dir, 1000).newFile(1)) {
            assertThat(add(spill, 7, "first")).isTrue();
            assertThat(add(spill, 9, "second")).isTrue();
            assertThat(take(spill)).isEqualTo("7 first");
            assertThat(add(spill, 12, "third")).isTrue();

            assertThat(dir).isEmptyDirectory();
            assertThat(take(spill)).isEqualTo("9 second");
            assertThat(take(spill)).isEqualTo("12 third");
            assertThat(spill.peek()).isNull();
        }
    }

    @Test
    void allSessionsShareOneBoundWhichReadingOrClosingFrees() {
        SpillFiles files = new SpillFiles(dir, 100);
        String long60 = "x".repeat(60);
        try (SpillFiles.File one = files.newFile(1);
                SpillFiles.File other = files.newFile(2)) {
            assertThat(add(one, 1, long60)).isTrue();
            assertThat(add(other, 1, long60)).isFalse();

            take(one);
            assertThat(add(other, 2, long60)).isTrue();
            assertThat(add(one, 2, long60)).isFalse();

            other.close();
            assertThat(add(one, 3, long60)).isTrue();
            assertThat(take(one)).startsWith("3 x");
        }
    }

    @Test
    void takesNothingFromADiskThatIsNearlyFullOrGone() {
        assertThat(add(new SpillFiles(dir, Long.MAX_VALUE / 4).newFile(1), 1, "a"))
                .isFalse();
        assertThat(add(new SpillFiles(dir.resolve("gone"), 1000).newFile(1), 1, "a"))
                .isFalse();
    }

    private static boolean add(Spill spill, long firstReport, String text) {
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[100]);
        return spill.add(firstReport, bytes, bytes.putStringWithoutLengthAscii(0, text));
    }

    private static String take(Spill spill) {
        Spill.Message message = spill.peek();
        String text = message.firstReport() + " "
                + message.packed()
                        .getStringWithoutLengthAscii(0, message.packed().capacity());
        spill.remove();
        return text;
    }
}
