package dev.tontine.deploy;

import java.nio.file.Path;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** Builds the project's image for a test. Testcontainers removes it afterwards. */
final class Images {
    private static final String BASE = System.getenv().getOrDefault("TONTINE_BASE_IMAGE", "eclipse-temurin:17-jre");

    private Images() {}

    /** The real Dockerfile, on a base that also has {@code nft} with which to break the network. */
    static String build() {
        String baseWithNft = new ImageFromDockerfile()
                .withFileFromString("Dockerfile", """
                        FROM %s
                        RUN command -v nft || { apt-get update && apt-get install -y nftables; }
                        """.formatted(BASE))
                .get();
        Path archive = Distribution.archive();
        return new ImageFromDockerfile()
                .withFileFromPath("Dockerfile", Distribution.DEPLOY.resolve("Dockerfile"))
                .withFileFromPath("docker", Distribution.DEPLOY.resolve("docker"))
                .withFileFromPath("target/" + archive.getFileName(), archive)
                .withBuildArg("BASE_IMAGE", baseWithNft)
                .get();
    }
}
