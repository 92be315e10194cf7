package dev.tontine.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.archive.store.Checkpoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeFilesTest {
    private static final String CONFIG = """
            id = 1
            members = one:9000, two:9000, three:9000
            dir = data
            logins = logins.txt
            secret = 0123456789abcdef
            """;

    @TempDir
    Path dir;

    @Test
    void defaultsAreSafeAndPathsStartFromTheFile() throws IOException {
        NodeConfig config = load(CONFIG);

        assertThat(config.sync()).isTrue();
        assertThat(config.profile()).isEqualTo(Profile.DEFAULT);
        assertThat(config.mtu()).isEqualTo(1408);
        assertThat(config.dir()).isEqualTo(dir.resolve("data"));
        assertThat(config.endpoint(1, NodeConfig.Port.ARCHIVE)).isEqualTo("two:9004");
        assertThat(config.toString()).doesNotContain(config.secret());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            synk = no              | :6: unknown setting 'synk'; did you mean 'sync'?
            sync = maybe           | :6: sync: 'maybe' is not yes or no
            profile = low-latncy   | :6: profile: 'low-latncy' is unknown; did you mean 'low-latency'?
            snapshot-interval = 15 | :6: snapshot-interval: '15' is not a time such as 500ms, 5s, 15m or 1h
            mtu = 1500             | :6: mtu: it must be a multiple of 32, such as 1472
            id = 2                 | :6: 'id' is already set on line 1
            """)
    void namesTheLineAndTheCause(String line, String message) {
        assertThatThrownBy(() -> load(CONFIG + line)).hasMessageEndingWith(message);
    }

    @Test
    void refusesMembersThatShareAPortAndAnIdThatIsNoMember() {
        assertThatThrownBy(() -> load(CONFIG.replace("two:9000", "one:9003")))
                .hasMessageContaining("10 ports to itself");
        assertThatThrownBy(() -> load(CONFIG.replace("id = 1", "id = 3"))).hasMessageContaining("from 0 to 2");
    }

    @Test
    void checkpointsOnlyRiseAndSurviveATornEnd() throws IOException {
        Path file = dir.resolve("checkpoints.dat");
        Checkpoints.Checkpoint first = new Checkpoints.Checkpoint(96, 1, 2, 3);
        Checkpoints.Checkpoint second = new Checkpoints.Checkpoint(192, 4, 5, 6);
        try (Checkpoints checkpoints = Checkpoints.openToAppend(file)) {
            checkpoints.append(first);
        }
        Files.write(file, new byte[55], StandardOpenOption.APPEND);
        try (Checkpoints checkpoints = Checkpoints.openToAppend(file)) {
            checkpoints.append(new Checkpoints.Checkpoint(64, 0, 0, 0));
            checkpoints.append(second);
        }

        assertThat(Checkpoints.lastIn(file)).isEqualTo(second);
        long wholeFile = Files.size(file);
        Checkpoints.cutBack(file, second.logPosition() - 1);
        assertThat(Checkpoints.lastIn(file)).isEqualTo(first);
        assertThat(wholeFile / Files.size(file)).as("whole checkpoints").isEqualTo(2);
    }

    @Test
    void clearsFilesThatWereNeverFilledInButNotOthers() throws IOException {
        NodeDirectory node = new NodeDirectory(dir);
        Path blank = Files.write(Files.createDirectory(node.cluster()).resolve("node-state.dat"), new byte[100_000]);
        byte[] damaged = new byte[100_000];
        damaged[90_000] = 1;
        Path catalog = Files.write(Files.createDirectory(node.archive()).resolve("archive.catalog"), damaged);

        node.clearAfterCrash();

        assertThat(blank).doesNotExist();
        assertThat(catalog).exists();
    }

    private NodeConfig load(String text) throws IOException {
        return NodeConfig.load(Files.writeString(dir.resolve("node.conf"), text));
    }
}
