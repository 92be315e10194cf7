package dev.tontine.cli.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import dev.tontine.cli.Outcome;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.session.LoginRole;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An operator's commands on one running cluster. Each test has firms and stocks of its own. */
@Timeout(180)
class DeskIT {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    @TempDir
    static Path dir;

    private static LocalCluster cluster;

    @BeforeAll
    static void start() {
        cluster = LocalCluster.in(dir).start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void aFirmIsLimitedKilledAndReleasedOnlyByItsTrueName() {
        run(
                "firm id=ACME\ninstrument symbol=K\norder id=1 firm=ACME side=buy qty=100 price=10\norder id=2 firm=ACME side=buy qty=50 price=9");

        assertThat(venue("kill", "acme"))
                .isEqualTo(new Outcome(1, "", "tontine: unknown firm 'acme'; did you mean 'ACME'?\n"));
        assertThat(venue("kill", "").status()).isOne();
        assertThat(venue("release", "ACME").err()).contains("is not on");
        assertThat(venue("status", "--json").out())
                .contains(
                        "{\"firm\":\"ACME\",\"marketMaker\":false,\"killed\":false,\"exposure\":\"1450.00\",\"limits\":{}}")
                .doesNotContain("acme");
        assertThat(venue("limit", "ACME", "max-order-qty=500", "max-exposure=2000")
                        .out())
                .contains("max-order-qty=500 max-exposure=2000.00");
        assertThat(venue("limit", "ACME", "max-order-qyt=5"))
                .matches(it -> it.status() == 2 && it.err().contains("did you mean 'max-order-qty'"));
        assertThat(venue("kill", "ACME", "--json").out()).contains("\"ok\":true", "\"cancelled\":2");
        assertThat(venue("status").out()).containsPattern("ACME +no +ON +0.00 +max-order-qty=500");
        assertThat(venue("release", "ACME").status()).isZero();
        run("order symbol=K id=3 firm=ACME side=buy qty=1 price=10");
        assertThat(venue("cancel", "ACME").out()).contains("1 order cancelled");
    }

    @Test
    void aStockIsHaltedAndResumedAndItsTradeBusted() {
        run(
                "firm id=H\ninstrument symbol=XYZ close=10\ninstrument symbol=XYZC kind=option underlying=XYZ expiry=2099-01-16 put-or-call=call strike=5");

        assertThat(venue("halt", "XZY", "--json").out()).contains("\"ok\":false", "\"nearest\":\"XYZ\"");
        assertThat(venue("resume", "XYZ").status()).isOne();
        assertThat(venue("halt", "XYZ").status()).isZero();
        assertThat(venue("status").out()).contains("XYZ (operator), XYZC (underlying)");
        assertThat(venue("resume", "XYZC").err()).contains("XYZC is halted with its stock, XYZ");
        run(
                "order symbol=XYZ id=b firm=H side=buy qty=100 price=9\norder symbol=XYZ id=s firm=H side=sell qty=100 price=9");
        assertThat(venue("resume", "XYZ").out()).contains("1 trade of 100 shares");
        assertThat(venue("status", "--json").out()).contains("\"halted\":[]", "\"shortSaleRestricted\":[\"XYZ\"]");
        String trade = venue("status", "--json").out().replaceFirst("(?s).*\"trades\":(\\d+).*", "$1");
        assertThat(venue("bust", trade).out()).contains("H bought 100 XYZ at 9.00 from H");
        assertThat(venue("bust", trade).status()).isOne();
    }

    @Test
    void aTraderSeesOnlyItsOwnFirmAndItsScriptsAreThatFirms() {
        run(
                "firm id=SECRET\ninstrument symbol=T\norder symbol=T id=other firm=SECRET side=buy qty=1 price=1\norder symbol=T id=rests firm=B side=buy qty=1 price=1");
        String login = cluster.loginFile("trader-b").toString();

        assertThat(Outcome.of("venue", "status", "--cluster", login).out())
                .contains("\nB ", "with 1 live order of your firm")
                .doesNotContain("SECRET");
        assertThat(Outcome.of("venue", "sessions", "--cluster", login).out())
                .contains("trader-b")
                .hasLineCount(2);
        assertThat(Outcome.of("venue", "halt", "T", "--cluster", login))
                .matches(it -> it.status() == 1 && it.err().contains("operator's login"));
        assertThat(Outcome.withInput(
                        "order symbol=T id=own side=buy qty=1 price=1\ncancel id=own",
                        "run",
                        "--strict",
                        "--cluster",
                        login,
                        "-"))
                .satisfies(it -> assertThat(it.out()).contains("accepted id=own symbol=T firm=B", "cancelled id=own"))
                .satisfies(it -> assertThat(it.err()).isEqualTo("tontine: 2 commands, 0 rejects\n"));
        assertThat(Outcome.of("archive", "explain", dir + "/node-" + cluster.awaitLeader(), "--order", "own")
                        .out())
                .contains("order id=own symbol=T firm=B")
                .doesNotContain("\"\"");
    }

    @Test
    void aRunWarnsOfAFirmThatItAssumesOrDeclaresAndStrictRefuses() {
        run("firm id=RUN");

        assertThat(run("kill-switch firm=run", "--strict"))
                .isEqualTo(
                        new Outcome(
                                2,
                                "",
                                "tontine: standard input, line 1: firm 'run' is new (did you mean 'RUN'?), which --strict refuses\n"));
        assertThat(run("kill-switch", "--strict").err()).contains("no firm is named");
        assertThat(run("mass-cancel firm=Run", "--dry-run").err()).contains("warning", "1 command read, and none sent");
        assertThat(venue("status").out()).doesNotContain("\nrun ", "\nRun ");
        assertThat(run("mass-cancel firm=RUN\nhalt symbol=NONE", "--strict", "--quiet"))
                .isEqualTo(new Outcome(1, "", "tontine: 2 commands, 1 reject\n"));
        assertThat(run("mass-cancel\nmass-cancel firm=RUNS").err())
                .contains("line 1: no firm is named, so firm A is assumed", "line 2: firm 'RUNS' is new");
    }

    @Test
    void sessionsAreListedLoggedAndEnded() {
        ClientConfig login = cluster.addLogin("desk-1", LoginRole.TRADER, "DESK");
        assertThat(venue("sessions").out()).containsPattern("desk-1 +trader +DESK +never seen");
        assertThatThrownBy(() -> connect(ClientConfig.of(login.members(), "desk-1", "not-the-right-secret")))
                .isInstanceOf(TontineException.class);

        try (TontineClient first = connect(login);
                TontineClient second = connect(login)) {
            assertThat(endOf(first)).contains("another client");
            assertThat(venue("sessions").out()).containsPattern("desk-1 +trader +DESK +connected since \\S+ +sdk");
            assertThat(venue("disconnect", "desk-l").err()).contains("did you mean 'desk-1'");
            second.poll();
            assertThat(venue("disconnect", "desk-1").status()).isZero();
            assertThat(endOf(second)).contains("an operator has disconnected");
        }
        assertThat(venue("sessions").out()).containsPattern("desk-1 +trader +DESK +last seen");
        try (TontineClient third = connect(login)) {
            Outcome.of("login", "remove", dir.toString(), "desk-1");
            assertThat(endOf(third)).contains("the venue refused");
        }
        assertThat(contentOf(cluster.logFile(cluster.awaitLeader()).toFile()))
                .containsSubsequence(
                        "refused login desk-1: its secret is wrong",
                        "login desk-1 (trader of firm DESK) in session",
                        "is taken over",
                        "is disconnected by an operator",
                        "its login has been removed")
                .contains("login " + System.getProperty("user.name").replaceAll("[^A-Za-z0-9]", ""), "has logged out");
    }

    @Test
    void anAnswerOfManyPagesIsWhole() {
        run(
                IntStream.range(0, 10_000)
                        .mapToObj(i -> "instrument symbol=MANY" + i)
                        .collect(Collectors.joining("\n")),
                "--quiet");

        assertThat(venue("halt", "many9999").err()).contains("did you mean 'MANY9999'");
    }

    private static String endOf(TontineClient client) {
        assertThat(client.pollUntil(() -> client.failure().isPresent(), TIMEOUT))
                .isTrue();
        return client.failure().orElseThrow();
    }

    private static TontineClient connect(ClientConfig login) {
        return TontineClient.connect(login, new ReportListener() {});
    }

    private static Outcome venue(String... words) {
        return Outcome.of(Stream.of(List.of("venue"), List.of(words), List.of("--cluster", dir.toString()))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    private static Outcome run(String script, String... options) {
        return Outcome.withInput(
                script,
                Stream.concat(Stream.of("run", "--cluster", dir.toString(), "-"), Stream.of(options))
                        .toArray(String[]::new));
    }
}
