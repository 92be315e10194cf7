package dev.tontine.client.internal;

import io.aeron.Publication;
import io.aeron.cluster.client.AeronCluster;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to open a cluster session. When Aeron is redirected a second time, it forgets its publication without
 * closing it. While a name leads to the wrong member that happens many times a second, so this class closes them.
 */
final class ConnectAttempt implements AutoCloseable {
    private static final @Nullable Field INGRESS = findIngress();

    private final AeronCluster.AsyncConnect connect;

    ConnectAttempt(AeronCluster.Context context) {
        connect = AeronCluster.asyncConnect(context);
    }

    int step() {
        return connect.step();
    }

    /** Returns the session once it is open. */
    @Nullable
    AeronCluster poll() {
        Publication asked = connect.state() == AeronCluster.AsyncConnect.State.POLL_RESPONSE ? ingress() : null;
        try {
            return connect.poll();
        } finally {
            if (asked != null && asked != ingress()) {
                asked.close();
            }
        }
    }

    @Override
    public void close() {
        connect.close();
    }

    private @Nullable Publication ingress() {
        try {
            return INGRESS == null ? null : (Publication) INGRESS.get(connect);
        } catch (IllegalAccessException e) {
            throw new LinkageError("an accessible field cannot be read", e);
        }
    }

    /** Null if the application has chosen a version of Aeron without the field, or has closed Aeron's module. */
    private static @Nullable Field findIngress() {
        try {
            Field field = AeronCluster.AsyncConnect.class.getDeclaredField("ingressPublication");
            return field.trySetAccessible() ? field : null;
        } catch (NoSuchFieldException e) {
            return null;
        }
    }
}
