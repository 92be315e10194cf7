package dev.tontine.schema.session;

import java.util.function.Function;
import org.agrona.concurrent.UnsafeBuffer;

/** Says which flag the JVM lacks, where Agrona's first buffer would throw an {@link IllegalAccessError}. */
public final class JvmFlags {
    private JvmFlags() {}

    /** Throws what {@code refusal} makes of the message, unless the flag is there. */
    public static void check(Function<String, RuntimeException> refusal) {
        if (!Object.class.getModule().isExported("jdk.internal.misc", UnsafeBuffer.class.getModule())) {
            throw refusal.apply("Tontine needs the JVM flag --add-opens java.base/jdk.internal.misc=ALL-UNNAMED");
        }
    }
}
