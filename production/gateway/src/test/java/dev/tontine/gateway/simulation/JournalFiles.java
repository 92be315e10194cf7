package dev.tontine.gateway.simulation;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A gateway's directory as the disk has it. A journal file is named {@code LOGIN.KEY.FIRST_REPORT-HASH.journal}. */
record JournalFiles(Path directory) {
    private static final String SUFFIX = ".journal";

    /** Among some names, those of the same login as one, newest first. */
    static List<String> segmentsBeside(String name, NavigableMap<String, Long> lengths) {
        String login = name.substring(0, name.lastIndexOf('.', name.length() - SUFFIX.length() - 1) + 1);
        return List.copyOf(
                lengths.subMap(login, true, login + Character.MAX_VALUE, false).descendingKeySet());
    }

    /** By name, and so with each login's oldest segment first. */
    NavigableMap<String, Long> lengths() {
        NavigableMap<String, Long> lengths = new TreeMap<>();
        for (File file : directory.toFile().listFiles((parent, name) -> name.endsWith(SUFFIX))) {
            lengths.put(file.getName(), file.length());
        }
        return lengths;
    }

    byte[] read(String name, long position, int length) throws IOException {
        try (RandomAccessFile file = open(name)) {
            byte[] bytes = new byte[length];
            file.seek(position);
            file.readFully(bytes);
            return bytes;
        }
    }

    void truncate(String name, long length) throws IOException {
        try (RandomAccessFile file = open(name)) {
            file.setLength(length);
        }
    }

    /** Copies the whole directory, with any files that are not journals. */
    JournalFiles copyTo(Path target) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(directory.relativize(file)));
            }
        }
        return new JournalFiles(target);
    }

    private RandomAccessFile open(String name) throws IOException {
        return new RandomAccessFile(directory.resolve(name).toFile(), "rw");
    }
}
