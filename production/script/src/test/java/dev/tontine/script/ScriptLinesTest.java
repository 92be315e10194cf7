package dev.tontine.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.Versions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptLinesTest {
    private static final List<byte[]> EVERY_COMMAND =
            commands(Script.read(Path.of(System.getProperty("tontine.root"), "examples", "every-command.script")));

    @Test
    void shouldHaveAVerbForEveryCommandOfTheSchema() {
        assertThat(Layout.all())
                .filteredOn(layout -> layout.templateId() < 100)
                .allSatisfy(layout -> assertThat(Verbs.forTemplate(layout.templateId()))
                        .as(layout.name())
                        .isNotEmpty());
    }

    @Test
    void shouldWriteEveryCommandWithItsVerb() {
        assertThat(EVERY_COMMAND.stream()
                        .map(command -> line(command).split(" ")[0])
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Verbs.ALL.stream().map(Verb::name).toList());
        assertThat(EVERY_COMMAND)
                .allSatisfy(command -> assertThat(readBack(line(command))).isEqualTo(command));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "order id=\"a \\\"b\\\" #\\\\\" symbol=X firm=\"\" side=buy qty=-5 price=-0.000001",
                "quote firm=M symbol=X bid=5@none ask=0@1.00",
                "schedule entries=\"\"",
                "amend symbol=X mm-stp=none",
                "raw hex=\"\"",
                "raw hex=00ff"
            })
    void shouldWriteALineAsItWasRead(String line) {
        assertThat(line(readBack(line))).isEqualTo(line);
    }

    @Test
    void shouldReadBackDamagedCommandsButForTheirPaddingAndVersion() {
        Random random = new Random(1);
        for (int i = 0; i < 5_000; i++) {
            byte[] sound = EVERY_COMMAND.get(random.nextInt(EVERY_COMMAND.size()));
            byte[] damaged = Arrays.copyOf(sound, random.nextInt(8) == 0 ? 1 + random.nextInt(200) : sound.length);
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            String line = line(damaged);
            if (!line.startsWith("raw ")) {
                UnsafeBuffer newest = new UnsafeBuffer(Arrays.copyOf(damaged, 2 * Math.max(200, damaged.length)));
                int length = Versions.widen(newest, 0, damaged.length);
                Verbs.named(line.split(" ")[0]).clearPadding(newest);
                damaged = Arrays.copyOf(newest.byteArray(), Versions.narrow(newest, 0, length));
            }
            assertThat(readBack(line)).as(line).isEqualTo(damaged);
        }
    }

    private static String line(byte[] command) {
        return ScriptLines.command(new UnsafeBuffer(command), 0, command.length);
    }

    private static byte[] readBack(String line) {
        return commands(Script.of(ScriptLines.NO_AUTO_DECLARE + "\n" + line)).get(0);
    }

    private static List<byte[]> commands(Script script) {
        List<byte[]> commands = new ArrayList<>();
        try (script) {
            script.forEachCommand((command, offset, length) -> {
                byte[] bytes = new byte[length];
                command.getBytes(offset, bytes);
                commands.add(bytes);
            });
        }
        return commands;
    }
}
