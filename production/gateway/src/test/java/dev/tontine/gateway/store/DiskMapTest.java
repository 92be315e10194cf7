package dev.tontine.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskMapTest {
    @TempDir
    Path dir;

    private final SplittableRandom random = new SplittableRandom(1);

    /** The keys fill several tables, and many are put again before and after each checkpoint. */
    @Test
    void shouldGiveTheLatestValueOfEachKeyAndGoBackToItsCheckpointAfterACrash() {
        DiskMap map = new DiskMap(dir);
        Map<String, String> expected = new HashMap<>();
        for (int life = 0; life < 4; life++) {
            putSome(map, expected);
            Fields checkpoint = map.checkpoint();
            Map<String, String> lost = new HashMap<>(expected);
            putSome(map, lost);
            assertHolds(map, lost);
            map.close();
            map = DiskMap.restore(dir, checkpoint);
            assertHolds(map, expected);
        }
        map.delete();
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void shouldNotTakeUpFilesThatAreShort() throws IOException {
        for (int file = 0; file < 2; file++) {
            DiskMap map = new DiskMap(dir);
            putSome(map, new HashMap<>());
            Fields checkpoint = map.checkpoint();
            map.close();
            Files.write(map.files().get(file), new byte[100]);
            assertThat(DiskMap.restore(dir, checkpoint)).isNull();
        }
    }

    private void putSome(DiskMap map, Map<String, String> expected) {
        for (int i = 0; i < 8000; i++) {
            String key = "k" + random.nextInt(30_000);
            expected.put(key, ("v" + i).repeat(random.nextInt(100) == 0 ? 500 : random.nextInt(3)));
            map.put(Text.of(key), Text.of(expected.get(key)));
        }
    }

    private static void assertHolds(DiskMap map, Map<String, String> expected) {
        Text value = new Text();
        for (int i = 0; i < 30_000; i++) {
            assertThat(map.get(Text.of("k" + i), value) ? value.toString() : "")
                    .isEqualTo(expected.getOrDefault("k" + i, ""));
        }
    }
}
