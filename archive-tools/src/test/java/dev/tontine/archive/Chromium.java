package dev.tontine.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** A headless browser that opens local files, with its own traffic turned off. */
record Chromium(Path program, Path scratch) {
    /** A page as the browser parsed it and drew it. */
    record View(String dom, BufferedImage picture) {
        long pixelsOf(int rgb) {
            return IntStream.of(
                            picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                    .filter(pixel -> (pixel & 0xffffff) == rgb)
                    .count();
        }
    }

    static Optional<Chromium> find(Path scratch) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(dir -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(dir, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .map(program -> new Chromium(program, scratch));
    }

    View open(Path page) throws IOException, InterruptedException {
        Path picture = scratch.resolve("page.png");
        Path dom = scratch.resolve("dom.html");
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--window-size=1100,2000",
                "--screenshot=" + picture,
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(scratch.resolve("browser.log").toFile())
                .start();
        try {
            assertThat(browser.waitFor())
                    .as("%s", Files.readString(scratch.resolve("browser.log")))
                    .isZero();
        } finally {
            browser.destroyForcibly();
        }
        return new View(Files.readString(dom), ImageIO.read(picture.toFile()));
    }
}
