package dev.tontine.node.consensus;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class AeronInternalsTest {
    private static final String VERSION_CLASS = "io.aeron.cluster.ConsensusModuleVersion";

    @Test
    void anotherVersionOfAeronIsRefusedEvenIfItHasEveryName() {
        assertThatThrownBy(() -> Class.forName(AeronInternals.class.getName(), true, new UpgradedAeron()))
                .isInstanceOf(LinkageError.class)
                .hasMessageContainingAll("Aeron is 9.", "docs/aeron.md");
    }

    /** Loads {@link AeronInternals} afresh, over an Aeron that differs only in its major version. */
    private static final class UpgradedAeron extends ClassLoader {
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            ClassLoader real = AeronInternalsTest.class.getClassLoader();
            if (!name.equals(VERSION_CLASS) && !name.matches(".*\\.AeronInternals(\\$.*)?")) {
                return real.loadClass(name);
            }
            try (InputStream in = real.getResourceAsStream(name.replace('.', '/') + ".class")) {
                String code = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
                byte[] bytes = (name.equals(VERSION_CLASS) ? code.replaceAll("1(\\.\\d\\d\\.\\d)", "9$1") : code)
                        .getBytes(StandardCharsets.ISO_8859_1);
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
