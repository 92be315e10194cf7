package dev.tontine.cli.desk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** {@code tontine demo --console}, in a process of its own. The tests share its venue and one browser. */
@Timeout(300)
// The tests that wait for a replay go first, while the log is short.
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
    private static final String COUNT_GREEN =
            "return [...document.querySelectorAll('*')].filter(it => getComputedStyle(it).color === 'rgb(78, 201, 138)').length";

    @TempDir
    static Path parent;

    @TempDir
    static Path profile;

    private static @Nullable Browser sharedBrowser;
    private static Process demo;
    private static URI page;
    private static String venue;

    @BeforeAll
    static void start() throws IOException {
        demo = tontine("demo", "--console", "--dir=" + parent);
        List<String> lines = demo.inputReader().lines().limit(3).toList();
        page = URI.create(lines.get(1).replace("The console is at ", ""));
        venue = lines.get(2).replaceFirst("The cluster is in (.*)\\. Ctrl-C.*", "$1");
    }

    /** The console lists only the trades that are made while it follows the feed. */
    @BeforeEach
    void awaitTheFeed() throws IOException {
        awaitFrame(page, "\"market\":{\"live\":true");
    }

    @AfterAll
    static void leavesNothingWhenItIsToldToExit() {
        CloseHelper.close(sharedBrowser);
        List<ProcessHandle> children = demo.children().toList();
        demo.toHandle().destroy();
        demo.onExit().join();
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(parent).isEmptyDirectory();
    }

    @Test
    @Order(2)
    void aBrowserSeesATradeHaltsAStockAndWatchesAFailover() {
        run("firm id=<i>f\ninstrument symbol=<u>s close=10\norder id=<b>x firm=<i>f side=buy qty=700 price=10.00");
        Browser browser = open(page + "#instruments=%3Cu");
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
        browser.tabTo("#kill-leader");
        confirm(browser, "#kill-leader", "being killed");
        browser.await("#members", leader + "\\s+down");
        browser.await("#members", "leader");
        browser.await("#members", leader + "\\s+follower");
        browser.click("[data-action=resume]");
        browser.click("#go");
        browser.await("#status", "trading");
    }

    @Test
    void aStockAmongThousandsIsChosenHaltedAndResumedByKeyboard() {
        run(IntStream.range(0, 2000)
                        .mapToObj(i -> "instrument symbol=ZQ" + i + "\n")
                        .collect(Collectors.joining()) + "instrument symbol=ZQ");
        Browser browser = open(page.toString());

        browser.press("/", "zq1");
        browser.await("#instrument-rows", "^ZQ1\\s(?s).*911 more");
        browser.press(Keys.ENTER, Keys.END, Keys.HOME, Keys.PAGE_DOWN, Keys.DOWN, Keys.DOWN, Keys.UP, Keys.ENTER);
        browser.await("#symbol", "^ZQ100$");
        browser.assertFocusOn("[aria-label=Instruments]");
        browser.press("/", "zq");
        browser.await("#instrument-rows", "^ZQ\\s");
        browser.press(Keys.DOWN, Keys.SPACE);
        browser.await("#symbol", "^ZQ$");

        browser.press(Keys.TAB, Keys.ENTER);
        browser.await("#question", "Halt ZQ\\?");
        browser.press(Keys.ESCAPE);
        confirm(browser, "#instrument-action", "ZQ is halted");
        browser.await("#instrument-action", "Resume");
        confirm(browser, "#instrument-action", "ZQ is no longer halted");
        browser.await("#instrument-action", "Halt");
        browser.assertFocusOn("#instrument-action");
    }

    @Test
    void aFirmIsKilledAndReleasedByKeyboardThoughItsRowMoves() {
        run("firm id=KEYS1\nfirm id=KEYS2");
        Browser browser = open(page.toString());

        browser.tabTo("#find-members");
        browser.press("keys");
        browser.await("#firm-rows", "^KEYS1(?s).*KEYS2");
        browser.press(Keys.TAB, Keys.DOWN);
        confirm(browser, "[aria-label=Firms]", "kill switch of firm KEYS2 is on");
        browser.await("#firm-rows", "^KEYS2 +killed");
        confirm(browser, "[aria-label=Firms]", "KEYS2 may trade again");
        browser.press(Keys.TAB);
        assertThat(browser.has("[aria-label=Sessions]:focus-visible")).isTrue();
    }

    @Test
    void theTradeUnderTheCursorIsExplainedThoughNewerOnesHavePushedItOut() {
        run("instrument symbol=ROLL\n" + trades("ROLL", 1, 2));
        Browser browser = open(page + "#symbol=ROLL");
        browser.await("#prints", "\\s2\\s+10.00");

        browser.tabTo("[aria-label=Trades]");
        browser.press(Keys.END);
        run(trades("ROLL", 3, 30));
        browser.await("#prints", "\\s30\\s+10.00");
        browser.await("#prints .cursor", "\\s1\\s+10.00");
        String trade = browser.textOf("#prints .cursor td");
        browser.press(Keys.ENTER);
        browser.await("#explained", "^Trade " + trade + "$");
        browser.press(Keys.ESCAPE);
        browser.assertFocusOn("[aria-label=Trades]");
    }

    @Test
    @Order(1)
    void aTradeClickedDuringAnothersReplayIsExplained() {
        run("instrument symbol=TWICE\n" + trades("TWICE", 1, 2));
        Browser browser = open(page.toString());
        browser.driver.findElement(By.id("find-instruments")).sendKeys("twice");
        browser.click("tr[data-symbol=TWICE]");
        browser.await("#prints", "\\s2\\s+10.00");

        browser.click("#prints tr:last-child");
        browser.press(Keys.ESCAPE);
        browser.click("#prints tr:first-child");
        browser.await("#story", "bought 2 TWICE");
    }

    @Test
    void theFilterFindsAStatusAndAReloadKeepsWhatWasChosen() {
        run("instrument symbol=STILL\nhalt symbol=STILL\ninstrument symbol=FELL close=20\n" + trades("FELL", 1, 1));
        Browser browser = open(page.toString());

        browser.driver.findElement(By.id("find-instruments")).sendKeys("halt");
        browser.await("#instrument-rows", "(?s)^(?!.*trading).*STILL\\s+halted");
        for (String words : List.of("SSR", "short")) {
            browser.press(Keys.TAB, "/", words);
            browser.await("#instrument-rows", "(?s)^(?!.*STILL).*FELL");
        }
        browser.click("tr[data-symbol=FELL]");
        browser.press("/", "trad");
        browser.await("#instrument-rows", "BOLT");

        browser.driver.navigate().refresh();
        browser.await("#symbol", "FELL");
        assertThat(browser.driver.findElement(By.id("find-instruments")).getDomProperty("value"))
                .isEqualTo("trad");
    }

    @Test
    void anOptionHaltedWithItsStockLeadsToTheStock() {
        run(
                "instrument symbol=BASE\ninstrument symbol=CALL kind=option underlying=BASE expiry=2099-01-16 put-or-call=call strike=5\nhalt symbol=BASE");
        Browser browser = open(page.toString());
        browser.click("tr[data-symbol=CALL]");

        browser.await("#facts", "Halted with its stock BASE");
        browser.await("#instrument-action", "Go to BASE");
        browser.tabTo("#instrument-action");
        browser.press(Keys.ENTER);
        browser.await("#symbol", "BASE");
        confirm(browser, "#instrument-action", "BASE is no longer halted");
        assertThat(status()).doesNotContain("CALL");
    }

    @Test
    void aTradersPageCountsItsOwnLiveOrders() {
        run(
                "instrument symbol=OWN\nfirm id=B\norder symbol=OWN id=1 firm=B side=buy qty=1 price=1\norder symbol=OWN id=2 firm=B side=buy qty=1 price=2");
        try (DeskLogin login = DeskLogin.to(Path.of(venue, "logins/trader-b.login"), "console");
                Console console = new Console(login, new Console.Options(0, Optional.empty(), Optional.empty()))) {
            Browser browser = open(console.address());
            browser.await("#day", " 2 live orders");
            run("cancel id=1 firm=B");
            browser.await("#day", " 1 live order");
        }
    }

    @Test
    void aFrozenOrEndedConsoleSaysSinceWhenItIsStale() throws IOException {
        Process console = tontine("console", "--cluster", venue);
        try {
            Browser browser = open(console.inputReader().readLine().replace("The console is at ", "") + "#symbol=JADE");
            browser.resize(375, 667);
            browser.await("#symbol", "JADE");
            browser.tabTo("#instrument-action");
            browser.press(Keys.ENTER);

            assertGoesStale(browser, "#confirm .alarm", () -> signal("STOP", console));
            browser.press(Keys.TAB, Keys.ENTER);
            browser.await("#outcome", "Nothing was sent");
            assertThat(browser.isOnScreen("#alarm")).isTrue();

            signal("CONT", console);
            browser.await("#alarm", "^$");
            assertThat(browser.driver.executeScript(COUNT_GREEN)).isNotEqualTo(0L);
            assertThat(status()).doesNotContain("JADE (operator)");

            browser.tabTo("[aria-label=Sessions]");
            assertGoesStale(browser, "#alarm", console::destroyForcibly);
        } finally {
            console.destroyForcibly();
        }
    }

    @Test
    void aCommandThatWaitedForAFrozenConsoleIsNotSent() throws IOException {
        awaitFrame(page, "\"answering\":true");
        String late = "POST /act?action=halt&name=IRIS&seen=" + (System.currentTimeMillis() - 6000) + "&";

        assertThat(ask(page, late + page.getQuery(), "Host: localhost")).contains(" 409 ", "nothing was sent");
        assertThat(status()).doesNotContain("IRIS");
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
        try (DeskLogin deskLogin = DeskLogin.to(Path.of(venue, "logins/drop-copy.login"), "console");
                Console console = new Console(deskLogin, new Console.Options(0, Optional.empty(), Optional.empty()))) {
            URI other = URI.create(console.address());
            assertThat(awaitFrame(other, "\"answering\":true")).contains("\"operate\":false", "\"firm\":\"ALDER\"");

            assertThat(ask(other, "POST /act?action=halt&name=KELP&" + other.getQuery(), "Host: localhost"))
                    .contains(" 409 ", "read-only");
            assertThat(status()).doesNotContain("KELP");
        }
    }

    /** Opens a console's page in the shared browser, and waits until it shows a live venue. */
    private static Browser open(String address) {
        assumeTrue(Files.isExecutable(Browser.DRIVER), "chromium-driver is not installed");
        if (sharedBrowser == null) {
            sharedBrowser = new Browser(profile);
        }
        sharedBrowser.open(address);
        sharedBrowser.await("#day", "live order");
        sharedBrowser.await("#alarm", "^$");
        return sharedBrowser;
    }

    /** Takes the action of the control that has the focus, by keyboard, and requires that the focus comes back. */
    private static void confirm(Browser browser, String control, String outcome) {
        browser.assertFocusOn(control);
        browser.press(Keys.ENTER, Keys.TAB, Keys.ENTER);
        browser.await("#outcome", outcome);
        browser.assertFocusOn(control);
    }

    /** The delay is taken by the page's own clock, so that a slow WebDriver does not count. */
    private static void assertGoesStale(Browser browser, String alarm, Runnable fault) {
        browser.driver.executeScript(
                "new MutationObserver(() => window.alarmedMs = Date.now()).observe(document.getElementById('alarm'), {childList: true})");
        fault.run();
        long faultMs = System.currentTimeMillis();
        browser.await(alarm, "Stale since \\d\\d:\\d\\d:\\d\\d: the console does not answer");
        assertThat((Long) browser.driver.executeScript("return alarmedMs")).isLessThan(faultMs + 3000);
        assertThat((Boolean) browser.driver.executeScript("return scrollY > 0")).isTrue();
        assertThat(browser.isOnScreen(alarm)).isTrue();
        assertThat(browser.driver.executeScript(COUNT_GREEN)).isEqualTo(0L);
    }

    private static void signal(String name, Process process) {
        assertThatNoException()
                .isThrownBy(() -> assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                                .start()
                                .waitFor())
                        .isZero());
    }

    private static Process tontine(String... args) throws IOException {
        return JavaProcess.of(List.of(), List.of("-XX:TieredStopAtLevel=1"), Tontine.class, args)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** A script of one trade at 10.00 for each size in a range. */
    private static String trades(String symbol, int minQty, int maxQty) {
        String pair = """
                order symbol=%1$s id=%1$s-b%2$d firm=ALDER side=buy qty=%2$d price=10
                order symbol=%1$s id=%1$s-s%2$d firm=BIRCH side=sell qty=%2$d price=10
                """;
        return IntStream.rangeClosed(minQty, maxQty)
                .mapToObj(qty -> pair.formatted(symbol, qty))
                .collect(Collectors.joining());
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
