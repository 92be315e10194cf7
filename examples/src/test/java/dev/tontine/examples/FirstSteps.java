package dev.tontine.examples;

import dev.tontine.client.BlockingClient;
import dev.tontine.client.ClientConfig;
import dev.tontine.client.Commands;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.client.TontineException;
import dev.tontine.client.VenueCommands;
import dev.tontine.client.feed.FeedClient;
import dev.tontine.client.feed.FeedConfig;
import dev.tontine.client.feed.FeedListener;
import java.util.List;

/** Takes each step that a program might take first, and prints why it cannot. */
final class FirstSteps {
    private FirstSteps() {}

    public static void main(String[] args) {
        ClientConfig login = ClientConfig.of("127.0.0.1:1", "alice", "0123456789abcdef");
        List<Runnable> steps = List.of(
                Commands::new,
                VenueCommands::new,
                () -> BlockingClient.connect(login),
                () -> TontineClient.open(login, new ReportListener() {}),
                () -> FeedClient.open(FeedConfig.of("127.0.0.1:1"), new FeedListener() {}));
        for (Runnable step : steps) {
            try {
                step.run();
            } catch (TontineException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
