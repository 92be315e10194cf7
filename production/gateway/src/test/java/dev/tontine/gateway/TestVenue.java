package dev.tontine.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TestClients;
import dev.tontine.client.TontineClient;
import dev.tontine.engine.Engine;
import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.wire.FixVersion;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Limits;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import dev.tontine.server.login.Account;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.DirectBuffer;

/** An exchange and any number of gateways on one thread, with the real SDK between them and no network. */
final class TestVenue implements ExchangeObserver {
    static final String SECRET = "a-secret-of-sixteen";

    final ManualClocks clocks = new ManualClocks();
    final Exchange exchange;
    final List<String> events = new ArrayList<>();
    Policy policy = new Policy(Policy.VENUE, 20, 1_000_000, Set.of("ext"), Set.of("fills"), Set.of());
    HeapBudget budget = new HeapBudget(100_000);

    /** Cluster time, where it is not to follow the clocks. */
    Long clusterNs;

    private final Path dir;
    private final Map<String, Account> accounts = new HashMap<>();
    private final List<TestGateway> gateways = new ArrayList<>();
    private final TontineClient operator;
    private long lastSession;

    TestVenue(Path dir) {
        this(dir, Limits.STANDARD, Engine.RULES_VERSION, null);
    }

    TestVenue(Path dir, Limits limits, int rulesVersion, Long clusterNs) {
        this.dir = dir;
        this.clusterNs = clusterNs;
        exchange = new Exchange(limits, this);
        exchange.onNewTerm(timeNs(), rulesVersion);
        operator = sdk(addLogin("operator", LoginRole.OPERATOR, ""));
    }

    Account addLogin(String name, LoginRole role, String firm) {
        return accounts.computeIfAbsent(name, absent -> Account.withSecret(name, role, firm, SECRET));
    }

    Storage storage(Journals journals) {
        return new Storage(journals, budget, clocks, Storage.Cadence.DEFAULT, Runnable::run);
    }

    Optional<Account> account(String name) {
        return Optional.ofNullable(accounts.get(name));
    }

    /** A new gateway, with no journals. */
    TestGateway gateway() {
        return gateway(dir.resolve("gateway-" + gateways.size()));
    }

    TestGateway gateway(Path journals) {
        gateways.add(new TestGateway(this, journals));
        return gateways.get(gateways.size() - 1);
    }

    TestFirm trader(String login, String firm, FixVersion version) {
        addLogin(login, LoginRole.TRADER, firm);
        return new TestFirm(this, login, version);
    }

    TestFirm dropCopy(String login, String firm) {
        addLogin(login, LoginRole.DROP_COPY, firm);
        return new TestFirm(this, login, FixVersion.FIX_4_4);
    }

    /** Sends a script as the operator. */
    void script(String text) {
        try (Script script = Script.of(text)) {
            script.forEachCommand(this::operate);
        }
    }

    void operate(DirectBuffer command, int offset, int length) {
        assertThat(operator.send(command, offset, length)).isPositive();
        settle();
    }

    void pass(long millis) {
        clocks.nowMs += millis;
        exchange.onTimer(timeNs());
        settle();
    }

    /** Takes turns until nothing is left to do. */
    void settle() {
        for (int quiet = 0; quiet < 3; ) {
            int work = operator.poll()
                    + gateways.stream().mapToInt(TestGateway::poll).sum();
            quiet = work > 0 ? 0 : quiet + 1;
        }
    }

    long timeNs() {
        return clusterNs != null ? clusterNs : TimeUnit.MILLISECONDS.toNanos(clocks.nowMs);
    }

    TontineClient sdk(Account account) {
        TontineClient client =
                connect(ClientConfig.of("127.0.0.1:1", account.name(), SECRET), new ReportListener() {}, () -> true);
        client.poll();
        return client;
    }

    /** A client whose requests are lost while it is not heard. */
    TontineClient connect(ClientConfig config, ReportListener listener, BooleanSupplier heard) {
        Account account = accounts.get(config.login());
        return TestClients.over(
                config,
                listener,
                handshake -> new DirectLink(this, ++lastSession, account, handshake, heard),
                () -> TimeUnit.MILLISECONDS.toNanos(clocks.nowMs));
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        events.add(EventPrinter.text(event, offset));
    }
}
