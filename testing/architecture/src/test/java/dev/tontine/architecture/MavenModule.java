package dev.tontine.architecture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Maven module.
 *
 * @param dependencies the names of the modules that its main source depends on directly
 */
record MavenModule(String folder, Set<String> dependencies) {
    static final Path ROOT = Path.of(System.getProperty("tontine.root"));

    /** The modules as the tables of the architecture page have them. */
    static List<MavenModule> documented() {
        String section = matches("(?s)## Modules(.*?)\\n## ", read("docs/architecture.md"))
                .findFirst()
                .orElseThrow();
        return matches("(?m)^\\| (`.*) \\|$", section)
                .map(row -> row.split(" \\| ?", -1))
                .map(cells -> new MavenModule(
                        cells[0].replace("`", ""), matches("`(.*?)`", cells[2]).collect(Collectors.toSet())))
                .toList();
    }

    /** The modules as the POMs have them. */
    static List<MavenModule> built() {
        return matches("<module>(.*?)</module>", read("pom.xml"))
                .map(folder -> new MavenModule(
                        folder,
                        matches("(?s)<dependency>(.*?)</dependency>", read(folder + "/pom.xml"))
                                .filter(dependency ->
                                        dependency.contains(">dev.tontine<") && !dependency.contains("<scope>test<"))
                                .flatMap(dependency -> matches("<artifactId>(.*?)<", dependency))
                                .collect(Collectors.toSet())))
                .toList();
    }

    String name() {
        return Path.of(folder).getFileName().toString();
    }

    Path classes() {
        return ROOT.resolve(folder).resolve("target/classes");
    }

    private static Stream<String> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1));
    }

    private static String read(String file) {
        try {
            return Files.readString(ROOT.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
