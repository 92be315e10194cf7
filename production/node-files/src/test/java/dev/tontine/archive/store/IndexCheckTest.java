package dev.tontine.archive.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.archive.store.RecordingIndex.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexCheckTest {
    /** About three years of a snapshot every 15 minutes, each in a term of its own. */
    private static final int SNAPSHOTS = 100_000;

    private static final int MAX_READS_PER_ENTRY = 10;

    @Test
    void shouldReadEachEntryOfALongIndexOnlyAFewTimes(@TempDir Path node) throws IOException {
        List<Term> terms = LongStream.range(0, SNAPSHOTS)
                .mapToObj(id -> new Term(id, id * 1024, id))
                .toList();
        List<Snapshot> snapshots = terms.stream()
                .map(term -> new Snapshot(
                        term.basePosition() + 512, term.timeNs(), term, 2 * term.id() + 1, 2 * term.id() + 2))
                .toList();
        Files.createDirectory(node.resolve("cluster"));
        Files.write(
                node.resolve(NodeFiles.INDEX),
                RecordingIndex.encode(0, terms, snapshots).array());
        NodeFiles files = new DirectoryFiles(node);
        Snapshot lastKept = snapshots.get(SNAPSHOTS - 2);

        IndexCheck check = new IndexCheck(files, withReadLimit(new RecordingIndex(files).entries));
        assertThat(check.snapshotsNewestFirst().get(0)).isEqualTo(snapshots.get(SNAPSHOTS - 1));
        check.repair(lastKept.position(), SNAPSHOTS * 1024L);

        List<Snapshot> left = IndexCheck.of(files).snapshotsNewestFirst();
        assertThat(left.size()).isEqualTo(SNAPSHOTS - 1);
        assertThat(left.get(0)).isEqualTo(lastKept);
    }

    private static List<Entry> withReadLimit(List<Entry> entries) {
        return new AbstractList<>() {
            private long reads;

            @Override
            public Entry get(int index) {
                if (++reads > (long) MAX_READS_PER_ENTRY * size()) {
                    throw new AssertionError("more than " + MAX_READS_PER_ENTRY + " reads per entry");
                }
                return entries.get(index);
            }

            @Override
            public int size() {
                return entries.size();
            }
        };
    }
}
