package dev.tontine.client.internal;

import static java.util.Objects.requireNonNullElse;

import dev.tontine.client.TontineException;
import dev.tontine.schema.session.JvmFlags;
import dev.tontine.transport.Channels;
import dev.tontine.transport.ProportionalIdleStrategy;
import dev.tontine.transport.SocketWaiter;
import io.aeron.Aeron;
import io.aeron.RethrowingErrorHandler;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.exceptions.AeronException;
import java.io.UncheckedIOException;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * A client's link to a media driver. The embedded driver has no thread: it runs inside {@link #poll}, so a command
 * reaches the socket with no hand-over, and a pause in the application cannot make the driver and the Aeron client time
 * each other out.
 */
public final class ClientDriver implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger("dev.tontine.client");
    // Hundreds of clients that connect at once all time out, and then all try again.
    private static final int MAX_CONNECTING = 16;
    private static final int TICK_MS = 1;
    private static final long NEVER_NS = TimeUnit.DAYS.toNanos(365);

    final ReplyEndpoints replyEndpoints;

    private final @Nullable ScratchDirectory scratch;
    private final @Nullable MediaDriver embedded;
    private final Path directory;
    private final @Nullable SocketWaiter sockets;
    private final IdleStrategy backOff = new ProportionalIdleStrategy();
    private Aeron aeron;
    private int connecting;

    /** Starts an embedded driver, unless given the directory of another. */
    public ClientDriver(@Nullable Path externalDirectory) {
        this(externalDirectory, null, externalDirectory == null ? new SocketWaiter() : null);
    }

    /**
     * Creates a driver link for a host that sleeps until a datagram arrives.
     *
     * @param onReplySocket is given, within {@link #poll}, each socket that an embedded driver opens to receive on
     */
    public ClientDriver(@Nullable Path externalDirectory, Consumer<DatagramChannel> onReplySocket) {
        this(externalDirectory, onReplySocket, null);
    }

    private ClientDriver(
            @Nullable Path externalDirectory,
            @Nullable Consumer<DatagramChannel> onReplySocket,
            @Nullable SocketWaiter sockets) {
        JvmFlags.check(TontineException::new);
        this.sockets = sockets;
        replyEndpoints =
                new ReplyEndpoints(sockets != null ? sockets::add : requireNonNullElse(onReplySocket, socket -> {}));
        if (externalDirectory == null) {
            scratch = ScratchDirectory.create();
            directory = scratch.path().resolve("aeron");
        } else {
            scratch = null;
            directory = externalDirectory;
        }
        try {
            embedded = externalDirectory == null ? launch(directory, replyEndpoints, sockets) : null;
            aeron = connect(directory, embedded);
        } catch (AeronException | UncheckedIOException e) {
            CloseHelper.quietCloseAll(sockets, scratch);
            throw new TontineException("no media driver in " + directory + ": " + e.getMessage(), e);
        }
    }

    /** The Aeron client, reconnected if an external driver has been restarted. */
    Aeron aeron() {
        if (aeron.isClosed()) {
            aeron = connect(directory, embedded);
        }
        return aeron;
    }

    boolean mayConnect() {
        return connecting < MAX_CONNECTING;
    }

    void beginConnecting() {
        connecting++;
    }

    void endConnecting() {
        connecting--;
    }

    boolean isLost() {
        return aeron.isClosed();
    }

    /** Runs one duty cycle of the embedded driver and of the Aeron client. */
    public int poll() {
        int work = embedded == null ? 0 : embedded.sharedAgentInvoker().invoke();
        return work + aeron.conductorAgentInvoker().invoke();
    }

    /**
     * After a poll with no work, sleeps until a datagram comes or the next tick. Another process's sockets cannot be
     * watched, so with an external driver it backs off instead. Another thread may poll meanwhile.
     */
    void idle(int workCount) {
        if (sockets == null) {
            backOff.idle(workCount);
        } else if (workCount == 0) {
            sockets.await(TICK_MS);
        }
    }

    @Override
    public void close() {
        poll();
        CloseHelper.quietCloseAll(aeron, embedded, sockets, scratch);
    }

    private static MediaDriver launch(Path directory, ReplyEndpoints endpoints, @Nullable SocketWaiter sockets) {
        return MediaDriver.launch(Channels.smallDriver(directory)
                .threadingMode(ThreadingMode.INVOKER)
                .receiveChannelEndpointSupplier(endpoints)
                .receiverPortManager(sockets == null ? null : sockets.portManager())
                .clientLivenessTimeoutNs(NEVER_NS)
                .publicationUnblockTimeoutNs(2 * NEVER_NS)
                .errorHandler(ClientDriver::log));
    }

    private static Aeron connect(Path directory, @Nullable MediaDriver embedded) {
        // Aeron's own error handler would exit the JVM on a driver timeout.
        Aeron.Context context = new Aeron.Context()
                .aeronDirectoryName(directory.toString())
                .useConductorAgentInvoker(true)
                .clientLock(NoOpLock.INSTANCE)
                .awaitingIdleStrategy(YieldingIdleStrategy.INSTANCE)
                .errorHandler(ClientDriver::log)
                .subscriberErrorHandler(RethrowingErrorHandler.INSTANCE);
        if (embedded != null) {
            context.driverAgentInvoker(embedded.sharedAgentInvoker())
                    .driverTimeoutMs(TimeUnit.NANOSECONDS.toMillis(NEVER_NS));
        }
        return Aeron.connect(context);
    }

    private static void log(Throwable error) {
        LOG.log(System.Logger.Level.DEBUG, "Aeron reported an error", error);
    }
}
