package dev.tontine.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.node.ExchangeService;
import dev.tontine.node.Node;
import dev.tontine.node.status.NodeRole;
import dev.tontine.server.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HaltIT {
    @Test
    void aNodeHaltsWhenAnyOfItsThreadsDies(@TempDir Path dir) {
        try (LocalCluster cluster = new LocalCluster(dir, Launch.DEFAULT.withMainClass(DoomedNode.class))) {
            cluster.startNode(0);

            Await.until(() -> output(cluster).contains("FATAL") && isDown(cluster), Duration.ofSeconds(60));

            assertThat(output(cluster)).contains("the thread doomed has died");
            assertThat(isDown(cluster)).isTrue();
        }
    }

    private static boolean isDown(LocalCluster cluster) {
        return cluster.status().get(0).role() == NodeRole.DOWN;
    }

    private static String output(LocalCluster cluster) {
        try {
            return Files.readString(cluster.logFile(0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static final class DoomedNode {
        private DoomedNode() {}

        public static void main(String[] args) {
            Node.main(args, board -> {
                Runnable death = () -> {
                    throw new StackOverflowError();
                };
                new Thread(death, "doomed").start();
                return new ExchangeService(board);
            });
        }
    }
}
