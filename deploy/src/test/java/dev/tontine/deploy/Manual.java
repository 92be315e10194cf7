package dev.tontine.deploy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Markdown pages under a folder. */
final class Manual {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern CODE_BLOCK = Pattern.compile("(?s)```.*?```");
    private static final Pattern FILE_RUN =
            Pattern.compile("(?<![\\w/])(?:conformance|examples)/[\\w/*-]+\\.(?:script|csv)");

    record Link(Path page, Path target, String anchor) {
        Optional<String> fault() {
            if (!Files.exists(target)) {
                return Optional.of("no such file");
            }
            return anchor == null || anchorsOf(target).contains(anchor)
                    ? Optional.empty()
                    : Optional.of("no such heading");
        }
    }

    private final List<Path> pages;

    Manual(Path home) throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            pages = files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    List<Link> links() {
        return pages.stream()
                .flatMap(page -> LINK.matcher(proseOf(page))
                        .results()
                        .map(link -> new Link(
                                page,
                                link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)),
                                link.group(2))))
                .toList();
    }

    /** The scripts that the pages name, as they would be typed in the folder, wildcards and all. */
    List<String> filesRun() {
        return pages.stream()
                .flatMap(page -> FILE_RUN.matcher(read(page)).results())
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    private static List<String> anchorsOf(Path page) {
        return HEADING.matcher(proseOf(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String proseOf(Path page) {
        return CODE_BLOCK.matcher(read(page)).replaceAll("");
    }

    private static String read(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
