package dev.tontine.cli.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.server.Await;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Debian's Chromium, headless, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    static final Path DRIVER = Path.of("/usr/bin/chromedriver");

    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    // Enough to go twice round the console's page, however many rows it has.
    private static final int MAX_TABS = 20;

    final ChromeDriver driver;

    Browser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary("/usr/bin/chromium")
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.toFile())
                        .build(),
                options);
    }

    /** Loads a page afresh, at a desktop's size. */
    void open(String address) {
        driver.get("about:blank");
        resize(1500, 1100);
        driver.get(address);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Sends key presses to whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until an element has the focus, and requires that the focus shows. */
    void tabTo(String selector) {
        for (int presses = 0; presses < MAX_TABS && !has(selector + ":focus"); presses++) {
            press(Keys.TAB);
        }
        assertFocusOn(selector);
    }

    void assertFocusOn(String selector) {
        assertThat(has(selector + ":focus-visible")).as("focus on " + selector).isTrue();
        String outline =
                "const it = document.activeElement; return getComputedStyle(it.querySelector('.cursor') ?? it).outlineStyle";
        assertThat(driver.executeScript(outline)).isEqualTo("solid");
    }

    boolean has(String selector) {
        return !driver.findElements(By.cssSelector(selector)).isEmpty();
    }

    /** Whether the middle of an element is within the window, with nothing over it. */
    boolean isOnScreen(String selector) {
        return Boolean.TRUE.equals(driver.executeScript("""
                const element = document.querySelector(arguments[0]), box = element.getBoundingClientRect();
                return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === element""", selector));
    }

    String textOf(String selector) {
        return (String) driver.executeScript("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
    }

    /** Waits until an element's text has a match of a pattern. */
    void await(String selector, String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        if (!Await.until(() -> wanted.matcher(textOf(selector)).find(), TIMEOUT)) {
            assertThat(textOf(selector)).as(selector).containsPattern(wanted);
        }
    }

    /** Clicks an element, once it is there. */
    void click(String selector) {
        assertThat(Await.until(() -> tryClick(selector), TIMEOUT)).as(selector).isTrue();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private boolean tryClick(String selector) {
        try {
            driver.findElement(By.cssSelector(selector)).click();
            return true;
        } catch (NoSuchElementException | StaleElementReferenceException notYet) {
            return false;
        }
    }
}
