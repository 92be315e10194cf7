package dev.tontine.cli.desk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tontine.cli.Outcome;
import dev.tontine.cli.Tontine;
import dev.tontine.desk.DeskLogin;
import dev.tontine.desk.console.Console;
import dev.tontine.server.JavaProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/** {@code tontine demo --console}, in a process of its own. */
@Timeout(300)
class ConsoleIT {
    @TempDir
    static Path parent;

    private static Process demo;
    private static URI page;
    private static String venue;

    @BeforeAll
    static void start() throws IOException {
        demo = JavaProcess.of(
                        List.of(),
                        List.of("-XX:TieredStopAtLevel=1"),
                        Tontine.class,
                        "demo",
                        "--console",
                        "--dir=" + parent)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = demo.inputReader().lines().limit(3).toList();
        page = URI.create(lines.get(1).replace("The console is at ", ""));
        venue = lines.get(2).replaceFirst("The cluster is in (.*)\\. Ctrl-C.*", "$1");
    }

    @AfterAll
    static void leavesNothingWhenItIsToldToExit() {
        List<ProcessHandle> children = demo.children().toList();
        demo.toHandle().destroy();
        demo.onExit().join();
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    void aBrowserSeesATradeHaltsAStockAndWatchesAFailover(@TempDir Path profile) {
        assumeTrue(Files.isExecutable(Browser.DRIVER), "chromium-driver is not installed");
        run("firm id=<i>f\ninstrument symbol=<u>s close=10\norder id=<b>x firm=<i>f side=buy qty=700 price=10.00");
        try (Browser browser = new Browser(profile)) {
            browser.driver.get(page.toString());
            browser.click("tr[data-symbol='<u>s']");
            browser.await("#bids", "700\\s+10.00");
            browser.await("#firm-rows", "<i>f\\s+\\$7,000");

            run("order symbol=<u>s id=s firm=ALDER side=sell qty=123 price=10.00");
            browser.await("#prints", "123\\s+10.00");
            browser.click("#prints tr");
            browser.await("#story", "order <b>x of firm <i>f bought 123 <u>s");
            assertThat(browser.driver.findElements(By.cssSelector("b, i, u"))).isEmpty();
            browser.click("#explanation button");

            browser.click("[data-action=halt]");
            browser.await("#question", "Halt <u>s\\?");
            browser.click("#confirm [value=no]");
            browser.click("[data-action=kill][data-name='<i>f']");
            browser.click("#go");
            browser.await("#outcome", "1 order cancelled");
            assertThat(status()).doesNotContain("<u>s");
            browser.click("[data-action=halt]");
            browser.click("#go");
            browser.await("#status", "halted");
            assertThat(status()).contains("<u>s (operator)");

            String leader = browser.textOf(".member.good span");
            browser.click("[data-action=kill-leader]");
            browser.click("#go");
            browser.await("#members", leader + "\\s+down");
            browser.await("#members", "leader");
            browser.await("#members", leader + "\\s+follower");
            browser.click("[data-action=resume]");
            browser.click("#go");
            browser.await("#status", "trading");
        }
    }

    @Test
    void aRequestWithNoTokenOrFromAnotherOriginChangesNothing() throws IOException {
        String host = "Host: " + page.getAuthority();
        String halt = "POST /act?action=halt&name=LUME&";
        awaitFrame(page, "\"answering\":true");

        assertThat(ask(page, halt, host)).contains(" 403 ");
        assertThat(ask(page, halt + "token=" + "0".repeat(32), host)).contains(" 403 ");
        assertThat(ask(page, halt + page.getQuery(), host + "\r\nOrigin: http://example.net"))
                .contains(" 403 ");
        assertThat(ask(page, halt + page.getQuery(), host + "\r\nOrigin: http://127.0.0.1:1"))
                .contains(" 403 ");
        assertThat(ask(page, halt + page.getQuery(), "Host: example.net\r\nOrigin: http://example.net"))
                .contains(" 403 ");
        assertThat(ask(page, halt.replace("POST", "GET") + page.getQuery(), host))
                .contains(" 404 ");
        assertThat(ask(page, "GET /events", host)).contains(" 403 ");
        assertThat(status()).doesNotContain("LUME");

        assertThat(ask(page, halt + page.getQuery(), host)).contains(" 200 ");
        assertThat(status()).contains("LUME");
    }

    @Test
    void itIsReadOnlyWithAnotherLogin() throws IOException {
        try (DeskLogin access = DeskLogin.to(Path.of(venue, "logins/drop-copy.login"), "console");
                Console console = new Console(access, new Console.Options(0, Optional.empty(), Optional.empty()))) {
            URI other = URI.create(console.address());
            assertThat(awaitFrame(other, "\"answering\":true")).contains("\"operate\":false", "\"firm\":\"ALDER\"");

            assertThat(ask(other, "POST /act?action=halt&name=KELP&" + other.getQuery(), "Host: localhost"))
                    .contains(" 409 ", "read-only");
            assertThat(status()).doesNotContain("KELP");
        }
    }

    private static String awaitFrame(URI console, String text) throws IOException {
        try (BufferedReader frames = new BufferedReader(new InputStreamReader(
                console.resolve("events?" + console.getQuery()).toURL().openStream(), UTF_8))) {
            return frames.lines()
                    .filter(frame -> frame.contains(text))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static String ask(URI console, String request, String headers) throws IOException {
        try (Socket socket = new Socket(console.getHost(), console.getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String status() {
        return Outcome.of("venue", "status", "--cluster", venue).out();
    }

    private static void run(String script) {
        assertThat(Outcome.withInput(script, "run", "--strict", "--cluster", venue, "-")
                        .status())
                .isZero();
    }
}
