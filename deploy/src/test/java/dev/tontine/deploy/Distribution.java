package dev.tontine.deploy;

import java.nio.file.Path;

/** Where the build keeps what is deployed. */
final class Distribution {
    static final Path DEPLOY = Path.of(System.getProperty("tontine.root"), "deploy");
    static final String VERSION = System.getProperty("tontine.version");

    private Distribution() {}

    static Path archive() {
        return DEPLOY.resolve("target/tontine-" + VERSION + ".tar.gz");
    }
}
