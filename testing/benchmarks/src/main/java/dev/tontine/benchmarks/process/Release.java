package dev.tontine.benchmarks.process;

import dev.tontine.server.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Another release of Tontine, in the built checkout or unpacked distribution that {@code --baseline} names. */
public record Release(Path dir) {
    private static final String ADVICE = ". Give a built checkout or an unpacked distribution";

    /** Throws an {@link IllegalArgumentException} unless the module has exactly one jar. */
    public Path jarOf(String module) throws IOException {
        Path built = targetOf(module);
        List<Path> jars =
                filesIn(Files.isDirectory(built) ? built : dir.resolve("lib"), module + "-[\\d.]+(-SNAPSHOT)?\\.jar");
        if (jars.size() != 1) {
            throw new IllegalArgumentException(
                    "--baseline: " + dir + " has " + jars.size() + " " + module + " jars, not one" + ADVICE);
        }
        return jars.get(0);
    }

    /** The flags that make a JVM run this release's {@code node} or {@code gateway} as its own launcher would. */
    public List<String> jvmFlags(String process) throws IOException {
        List<Path> jars = classPath();
        URL[] urls = new URL[jars.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = jars.get(i).toUri().toURL();
        }
        List<String> flags = new ArrayList<>();
        try (URLClassLoader loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
            Optional<List<String>> listed = JavaProcess.flagsOf(process, loader);
            (listed.isPresent() ? listed.get() : flagsInConstant(process, loader))
                    .forEach(flag -> flags.add(flag.toString()));
        }
        flags.add("-cp");
        flags.add(jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        return flags;
    }

    /** All the release's jars, with its own versions of the libraries. */
    List<Path> classPath() throws IOException {
        Path listed = targetOf("cli").resolve("classpath.txt");
        if (!Files.exists(listed)) {
            return filesIn(dir.resolve("lib"), ".*\\.jar");
        }
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Files.readString(listed).strip())
                .map(entry -> inThisCheckout(Path.of(entry)))
                .toList();
    }

    /** A checkout that was copied after its build still lists the modules' jars of the original. */
    private Path inThisCheckout(Path jar) {
        int names = jar.getNameCount();
        boolean ofModule = names >= 3 && jar.getName(names - 2).toString().equals("target");
        return ofModule ? targetOf(jar.getName(names - 3).toString()).resolve(jar.getName(names - 1)) : jar;
    }

    /** A module's build folder. A module is in one of the two groups, or at the top as all are in release 0.2.0. */
    private Path targetOf(String module) {
        return Stream.of("production", "testing")
                .map(group -> dir.resolve(group).resolve(module))
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(dir.resolve(module))
                .resolve("target");
    }

    /** Release 0.2.0 has no options files. */
    private List<?> flagsInConstant(String process, ClassLoader loader) {
        String holder = process.equals("node") ? "dev.tontine.node.local.Launch" : "dev.tontine.gateway.LocalGateways";
        try {
            return (List<?>)
                    loader.loadClass(holder).getField("COLLECTOR_FLAGS").get(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("--baseline: " + dir + " has no JVM flags for a " + process + ADVICE, e);
        }
    }

    private static List<Path> filesIn(Path folder, String regex) throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(regex))
                    .sorted()
                    .toList();
        }
    }
}
