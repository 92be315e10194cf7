package dev.tontine.gateway.simulation;

import static dev.tontine.gateway.simulation.Reflection.call;
import static dev.tontine.gateway.simulation.Reflection.create;
import static dev.tontine.gateway.simulation.Reflection.field;
import static dev.tontine.gateway.simulation.Reflection.implement;

import dev.tontine.client.internal.Transport;
import dev.tontine.server.login.Account;
import io.aeron.security.CredentialsSupplier;
import io.netty.channel.Channel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.agrona.concurrent.NanoClock;

/** The gateway of release 0.2.0, with that release's SDK. Only the JDK's and the libraries' types pass in or out. */
final class ReleasedGateway implements SimulatedGateway {
    /** The latest rules that it knows. */
    static final int RULES_VERSION = 2;

    private static final ReleaseLoader RELEASE = new ReleaseLoader("0.2.0");
    private static final Object ERRORS = field(RELEASE.type("gateway.door.Tally$Count"), "ERRORS");

    private final Context context;
    private final Object counters = create(RELEASE.type("gateway.door.Tally"));
    private final Object journals;
    private final Object replicas;
    private final Object connections;

    ReleasedGateway(Context context) {
        this.context = context;
        Object clocks = implement(
                RELEASE.type("gateway.session.Clocks"), (name, none) -> TimeUnit.NANOSECONDS.toMillis(context.nowNs()));
        journals = call(RELEASE.type("gateway.journal.Journals"), "open", context.directory());
        replicas = create(RELEASE.type("gateway.replica.Replicas"), journals, COMP_ID, clocks);
        Object policy = create(
                RELEASE.type("gateway.door.Policy"), COMP_ID, MAX_SESSIONS, MAX_RATE, Set.of(), Set.of(), Set.of());
        Function<String, Object> accounts = login -> context.account(login).map(ReleasedGateway::released);
        Function<Object, Object> backends = this::backendOf;
        connections = create(
                RELEASE.type("gateway.door.Connections"),
                create(RELEASE.type("gateway.door.Doorman"), policy, accounts, backends, clocks, counters));
    }

    @Override
    public void accept(Channel connection) {
        call(connections, "add", connection);
    }

    @Override
    public int poll() {
        return (int) call(connections, "poll");
    }

    @Override
    public void store(String fileName, long position, byte[] piece) throws IOException {
        Object segment = call(journals, "segment", fileName);
        try (FileChannel file = (FileChannel)
                call(RELEASE.type("gateway.journal.Disk"), "open", field(segment, "file"), StandardOpenOption.CREATE)) {
            call(segment, "write", file, ByteBuffer.wrap(piece), position);
        }
    }

    @Override
    public boolean logOutAll() {
        sessions().forEach(session -> call(session, "logOut", "This gateway is stopping"));
        return sessions().isEmpty();
    }

    @Override
    public long errors() {
        return (long) call(counters, "get", ERRORS);
    }

    @Override
    public void close() {
        sessions().forEach(session -> call(session, "abandon"));
        call(replicas, "close");
    }

    private List<?> sessions() {
        return ((Stream<?>) call(connections, "sessions")).toList();
    }

    private Object backendOf(Object pendingLogon) {
        Object logon = call(pendingLogon, "logon");
        Object credentials = create(
                RELEASE.type("gateway.replica.Surroundings$Credentials"),
                call(pendingLogon, "account"),
                call(pendingLogon, "secret"),
                call(call(logon, "dialect"), "cancelsOnDisconnect"));
        Object gatewayContext = implement(RELEASE.type("gateway.replica.Surroundings"), this::gatewayContext);
        return create(RELEASE.type("gateway.replica.ClusterBackend"), gatewayContext, credentials, logon);
    }

    private Object gatewayContext(String method, Object[] arguments) {
        return switch (method) {
            case "replicas" -> replicas;
            case "isUpToDate" -> context.isUpToDate();
            case "lengthHeldOf" -> context.lengthHeldOf((String) field(arguments[0], "name"));
            case "hasMemoryFor" -> true;
            case "connect" -> connect(arguments[0], (long) arguments[1], (LongSupplier) arguments[2], arguments[3]);
            default -> throw new AssertionError(method);
        };
    }

    private Object connect(Object credentials, long after, LongSupplier kept, Object listener) {
        String login = (String) call(call(credentials, "account"), "name");
        Object config =
                call(RELEASE.type("client.ClientConfig"), "of", "127.0.0.1:1", login, call(credentials, "secret"));
        config = call(config, "withReportsAfter", after);
        config = call(
                config, "withHost", implement(RELEASE.type("client.internal.Host"), (name, none) -> kept.getAsLong()));
        if ((boolean) call(credentials, "cancelsOnDisconnect")) {
            config = call(config, "withCancelOnDisconnect", Duration.ZERO);
        }
        Function<CredentialsSupplier, Object> network = handshake -> released(context.connect(login, handshake));
        NanoClock clock = context::nowNs;
        return create(RELEASE.type("client.TontineClient"), config, listener, network, clock);
    }

    private static Object released(Account account) {
        Object role =
                field(RELEASE.type("schema.session.LoginRole"), account.role().name());
        return create(RELEASE.type("node.login.Account"), account.name(), role, account.firm(), account.verifier());
    }

    private static Object released(Transport transport) {
        return implement(
                RELEASE.type("client.internal.Transport"),
                (method, arguments) -> method.equals("poll")
                        ? transport.poll((long) arguments[0], current(arguments[1]))
                        : call(transport, method, arguments));
    }

    private static Transport.Receiver current(Object receiver) {
        return (Transport.Receiver)
                implement(Transport.Receiver.class, (method, arguments) -> call(receiver, method, arguments));
    }
}
