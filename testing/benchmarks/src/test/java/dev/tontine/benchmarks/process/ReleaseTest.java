package dev.tontine.benchmarks.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseTest {
    @TempDir
    Path dir;

    @Test
    void shouldFindADistributionsJars() throws IOException {
        Path library = write("lib/agrona-2.2.4.jar", "");
        Path engine = write("lib/engine-0.1.0.jar", "");

        assertThat(new Release(dir).jarOf("engine")).isEqualTo(engine);
        assertThat(new Release(dir).classPath()).containsExactly(library, engine);
    }

    @Test
    void shouldTakeACopiedCheckoutsOwnJars() throws IOException {
        Path engine = write("engine/target/engine-0.1.0.jar", "");
        write("engine/target/engine-0.1.0-sources.jar", "");
        write(
                "cli/target/classpath.txt",
                "/original/engine/target/engine-0.1.0.jar" + File.pathSeparator + "/m2/agrona.jar");

        assertThat(new Release(dir).jarOf("engine")).isEqualTo(engine);
        assertThat(new Release(dir).classPath()).containsExactly(engine, Path.of("/m2/agrona.jar"));
    }

    @Test
    void shouldFindTheJarsOfACopiedCheckoutWhoseModulesAreGrouped() throws IOException {
        Path schema = write("schema/target/schema-0.3.0.jar", "");
        Path engine = write("production/engine/target/engine-0.3.0.jar", "");
        Path flows = write("testing/flows/target/flows-0.3.0.jar", "");
        write(
                "production/cli/target/classpath.txt",
                Stream.of(schema, engine, flows)
                        .map(jar -> "/original/" + dir.relativize(jar))
                        .collect(Collectors.joining(File.pathSeparator)));

        assertThat(new Release(dir).jarOf("engine")).isEqualTo(engine);
        assertThat(new Release(dir).classPath()).containsExactly(schema, engine, flows);
    }

    @Test
    void shouldNotTakeThisBuildsFlagsForThoseOfAFolderWithNoRelease() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Release(dir).jvmFlags("node"))
                .withMessageContaining("built checkout");
    }

    private Path write(String path, String text) throws IOException {
        Files.createDirectories(dir.resolve(path).getParent());
        return Files.writeString(dir.resolve(path), text);
    }
}
