package dev.tontine.schema.session;

import java.util.function.Function;
import org.agrona.concurrent.UnsafeBuffer;

/** Names the JVM flag that Agrona needs, before its first buffer throws an obscure {@link IllegalAccessError}. */
public final class JvmFlags {
    private JvmFlags() {}

    /** If the flag is missing, throws the exception that {@code refusal} makes from the error message. */
    public static void check(Function<String, RuntimeException> refusal) {
        if (!Object.class.getModule().isExported("jdk.internal.misc", UnsafeBuffer.class.getModule())) {
            throw refusal.apply("Tontine needs the JVM flag --add-opens java.base/jdk.internal.misc=ALL-UNNAMED");
        }
    }
}
