package dev.tontine.gateway.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/** The journals in a gateway's directory. Thread-safe. */
public final class Journals {
    // Today and the day before, which a resend may reach back to.
    private static final int SEGMENTS_KEPT = 2;

    private final Path directory;
    private final Map<String, List<Segment>> newestFirst = new ConcurrentHashMap<>();

    private Journals(Path directory) {
        this.directory = directory;
    }

    /** Opens a directory, creating it if necessary, and truncates each segment at its first torn or corrupt record. */
    public static Journals open(Path directory) throws IOException {
        Journals journals = new Journals(Files.createDirectories(directory));
        List<String> names;
        try (Stream<Path> files = Files.list(directory)) {
            names = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(Segment.NAME.asMatchPredicate())
                    .sorted()
                    .toList();
        }
        for (String name : names) {
            Segment segment = journals.segment(name);
            segment.truncateAtDamage();
            // A journal from a later release must fail the start, not some logon long afterwards.
            SegmentCheckpoint.endOf(segment);
        }
        return journals;
    }

    public Path directory() {
        return directory;
    }

    /** A login's segments, newest first. */
    public List<Segment> of(String key) {
        return newestFirst.getOrDefault(key, List.of());
    }

    /** The key of each login's journal. */
    public Set<String> keys() {
        return newestFirst.keySet();
    }

    /** A number that changes whenever a journal grows. */
    public long extentOf(String key) {
        long extent = 0;
        List<Segment> segments = of(key);
        for (int i = 0; i < segments.size(); i++) {
            extent += (segments.get(i).firstReport() << 20) + segments.get(i).length();
        }
        return extent;
    }

    /** The newest segment of each login. */
    List<Segment> newest() {
        return newestFirst.values().stream().map(segments -> segments.get(0)).toList();
    }

    /** Finds a segment, or adds an empty one. Adding may delete the login's oldest segment. */
    public synchronized Segment segment(String name) {
        List<Segment> before = of(Segment.keyIn(name));
        for (Segment known : before) {
            if (known.name.equals(name)) {
                return known;
            }
        }
        Segment named = new Segment(directory.resolve(name));
        List<Segment> segments = new ArrayList<>(before);
        segments.add(named);
        segments.sort(Comparator.comparing((Segment each) -> each.name).reversed());
        if (segments.size() > SEGMENTS_KEPT) {
            IoUtil.deleteIfExists(segments.remove(SEGMENTS_KEPT).file.toFile());
        }
        newestFirst.put(named.key, List.copyOf(segments));
        return named;
    }
}
