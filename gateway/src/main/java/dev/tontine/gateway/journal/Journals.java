package dev.tontine.gateway.journal;

import dev.tontine.node.support.NodeLog;
import dev.tontine.schema.session.LoginRole;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.agrona.IoUtil;

/** The journals in a gateway's directory. Any thread may use it. */
public final class Journals {
    // The newest may be a copy whose checkpoint has not all come.
    private static final int SEGMENTS_KEPT = 2;

    private final Path directory;
    private final Map<String, List<Segment>> newestFirst = new ConcurrentHashMap<>();

    private Journals(Path directory) {
        this.directory = directory;
    }

    /** Reads a directory, making it if need be, and cuts off whatever a crash or damage has left unsound. */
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
            measure(journals.segment(name));
        }
        return journals;
    }

    /** What names a login's journal. A name with another role or firm is another login, with reports of its own. */
    public static String keyOf(String login, LoginRole role, String firm) {
        return login + "." + HexFormat.of().toHexDigits((role.name() + " " + firm).hashCode());
    }

    public Path directory() {
        return directory;
    }

    /** A login's segments, newest first. */
    public List<Segment> of(String key) {
        return newestFirst.getOrDefault(key, List.of());
    }

    /** The newest segment of each login. */
    List<Segment> newest() {
        return newestFirst.values().stream().map(segments -> segments.get(0)).toList();
    }

    /** Finds a segment, or starts it empty. That may drop an older one. */
    synchronized Segment segment(String name) {
        Segment named = new Segment(directory.resolve(name));
        List<Segment> segments = new ArrayList<>(of(named.key));
        for (Segment known : segments) {
            if (known.name.equals(name)) {
                return known;
            }
        }
        segments.add(named);
        segments.sort(Comparator.comparing((Segment each) -> each.name).reversed());
        if (segments.size() > SEGMENTS_KEPT) {
            IoUtil.deleteIfExists(segments.remove(SEGMENTS_KEPT).file.toFile());
        }
        newestFirst.put(named.key, List.copyOf(segments));
        return named;
    }

    private static void measure(Segment segment) throws IOException {
        try (SegmentReader reader = new SegmentReader(segment, 0);
                FileChannel file = Disk.open(segment.file, StandardOpenOption.CREATE)) {
            while (reader.next() != null) {
                segment.extendTo(reader.position());
            }
            if (file.size() > segment.length()) {
                NodeLog.warn(segment.file + " is unsound from byte " + segment.length() + ", and is cut there");
                file.truncate(segment.length());
            }
        }
    }
}
