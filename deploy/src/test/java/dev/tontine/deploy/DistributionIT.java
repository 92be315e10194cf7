package dev.tontine.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked away from the checkout in a folder whose name has a space. */
@Timeout(120)
class DistributionIT {
    @TempDir
    static Path elsewhere;

    private static Path home;
    private static String tontine;

    private record Result(int status, String output) {}

    @BeforeAll
    static void unpack() throws Exception {
        Path folder = Files.createDirectory(elsewhere.resolve("my apps"));
        assertThat(run(Map.of(), "tar", "-xzf", Distribution.archive().toString(), "-C", folder.toString()))
                .isEqualTo(new Result(0, ""));
        home = folder.resolve("tontine-" + Distribution.VERSION);
        tontine = home.resolve("bin/tontine").toString();
    }

    @Test
    void shouldPrintItsVersionThroughALink() throws Exception {
        Path link = Files.createSymbolicLink(elsewhere.resolve("link"), elsewhere.relativize(Path.of(tontine)));

        Result result = run(Map.of(), link.toString(), "--version");

        assertThat(result.output()).startsWith("tontine " + Distribution.VERSION + " ");
        assertThat(result.status()).isZero();
    }

    @Test
    void shouldRunItsExampleWithTheUsersOwnCollector() throws Exception {
        Result result = run(
                Map.of("TONTINE_JAVA_OPTS", "-Xmx512m -XX:+UseSerialGC"),
                tontine,
                "run",
                home.resolve("examples/first.script").toString());

        assertThat(result.output()).contains("trade");
        assertThat(result.status()).isZero();
    }

    @Test
    void shouldStartOnlyANodeWithItsWholeHeap() throws Exception {
        Map<String, String> options = Map.of("TONTINE_JAVA_OPTS", "-Xmx1g -XX:+PrintCommandLineFlags");

        assertThat(run(options, tontine, "node", "--help").output())
                .contains("+UseSerialGC", "InitialHeapSize=" + (1 << 30));
        assertThat(run(options, tontine, "run", "--help").output())
                .contains("+UseParallelGC")
                .doesNotContain("MaxTenuringThreshold");
    }

    @Test
    void shouldSaySoWhenJavaIsMissingOrTooOld() throws Exception {
        Path jre = elsewhere.resolve("jre");
        Map<String, String> environment = Map.of("JAVA_HOME", jre.toString());
        assertThat(run(environment, tontine, "--version").output()).startsWith("tontine: cannot find java");

        Files.createFile(
                Files.createDirectories(jre.resolve("bin")).resolve("java"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Files.writeString(jre.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
        Result result = run(environment, tontine, "--version");

        assertThat(result.output()).contains("is too old");
        assertThat(result.status()).isEqualTo(3);
    }

    @Test
    void shouldHoldWhatTheRunbookInstalls() {
        assertThat(home.resolve("deploy/systemd/tontine.service")).exists();
        assertThat(home.resolve("deploy/config/node-0.conf")).exists();
        assertThat(home.resolve("deploy/prometheus/alerts.yaml")).exists();
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**{junit,testcontainers,exchange-core}*");
    }

    @Test
    void shouldHaveWhatEveryLinkInItsDocsLeadsTo() throws IOException {
        Manual manual = new Manual(home);

        assertThat(manual.links())
                .hasSizeGreaterThan(200)
                .allSatisfy(link -> assertThat(link.fault()).as("%s", link).isEmpty());
    }

    @Test
    void shouldRunTheCasesAndExamplesThatItsDocsRun() throws Exception {
        List<String> files = new Manual(home).filesRun();

        assertThat(files).hasSizeGreaterThan(7);
        assertThat(run(
                        Map.of(),
                        "sh",
                        "-c",
                        "cd \"$0\" && ./tontine run --quiet " + String.join(" ", files),
                        home.toString()))
                .matches(result -> result.status() == 0, "succeeds");
    }

    @Test
    void shouldCarryTheLibrariesAsAMavenRepository() throws IOException {
        for (String module : List.of("client-sdk", "engine", "schema")) {
            for (String ending : List.of(".pom", ".jar", ".jar.sha1", "-sources.jar", "-javadoc.jar")) {
                assertThat(artifact(module, ending)).isNotEmptyFile();
            }
        }
        assertThat(artifact("tontine", ".pom")).exists();
        assertThat(artifact("transport", ".jar")).exists();
        assertThat(home.resolve("examples/pom.xml"))
                .content()
                .contains("<version>" + Distribution.VERSION + "</version>")
                .doesNotContain("<parent>");
        try (FileSystem javadoc = FileSystems.newFileSystem(artifact("schema", "-javadoc.jar"))) {
            assertThat(javadoc.getPath("dev/tontine/schema/ListInstrumentEncoder.html"))
                    .content()
                    .contains("YYYYMMDD");
        }
    }

    private static Path artifact(String module, String ending) {
        return home.resolve(
                "repository/dev/tontine/%1$s/%2$s/%1$s-%2$s%3$s".formatted(module, Distribution.VERSION, ending));
    }

    private static Result run(Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(elsewhere.toFile()).redirectErrorStream(true);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.waitFor(), output);
    }
}
