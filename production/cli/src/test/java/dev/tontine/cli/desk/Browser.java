package dev.tontine.cli.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.server.Await;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Debian's Chromium, headless, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    static final Path DRIVER = Path.of("/usr/bin/chromedriver");

    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    final ChromeDriver driver;

    Browser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary("/usr/bin/chromium")
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1500,1300",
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
