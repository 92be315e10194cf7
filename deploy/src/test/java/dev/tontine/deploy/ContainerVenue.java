package dev.tontine.deploy;

import static org.awaitility.Awaitility.await;

import dev.tontine.drills.load.Load;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.startupcheck.OneShotStartupCheckStrategy;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.lifecycle.Startables;
import org.testcontainers.utility.MountableFile;

/** Three nodes, set up as the Compose file does it, and a {@link TradingClient}, on a network with no way out. */
final class ContainerVenue implements AutoCloseable {
    private static final String CONFIG = "/etc/tontine";

    private final Network network = Network.builder()
            .createNetworkCmdModifier(command -> command.withInternal(true))
            .build();
    private final List<String> volumes = new ArrayList<>();
    private final List<Host> nodes = new ArrayList<>();
    private String image;
    private String config;
    private Host client;

    void start() {
        image = Images.build();
        config = newVolume();
        try (Host firstRun = new Host("first-run", image, network)) {
            firstRun.withVolume(config, CONFIG, false)
                    .withCreateContainerCmdModifier(command -> command.withEntrypoint("tontine-first-run"))
                    .withStartupCheckStrategy(new OneShotStartupCheckStrategy().withTimeout(Load.TIMEOUT))
                    .start();
        }
        client = newClient().withVolume(config, CONFIG, false);
        for (int id = 0; id < 3; id++) {
            String name = "node-" + id;
            String data = newVolume();
            nodes.add(new Host(name, image, network)
                    .withVolume(config, CONFIG, true)
                    .withVolume(data, "/var/lib/tontine", false)
                    .withEnv("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1")
                    .withCommand("node", CONFIG + "/" + name + ".conf"));
            client.withVolume(data, TradingClient.NODES + "/" + name, true);
        }
        Startables.deepStart(nodes).join();
        awaitWhole();
        client.start();
    }

    List<Host> nodes() {
        return nodes;
    }

    /** A gateway with no peer, which serves its monitoring pages on the default port as the shipped config does. */
    Host newGateway() {
        client.run("sh", "-c", "cd " + CONFIG + " && grep -Ev '^(monitoring|gateways) ' gateway-0.conf >lone.conf");
        return new Host("gateway", image, network)
                .withVolume(config, CONFIG, true)
                .withCommand("gateway", CONFIG + "/lone.conf");
    }

    /** The other nodes. */
    List<Host> peersOf(Host node) {
        return nodes.stream().filter(each -> each != node).toList();
    }

    /** The nodes and the client. */
    List<Host> hosts() {
        List<Host> hosts = new ArrayList<>(nodes);
        Optional.ofNullable(client).ifPresent(hosts::add);
        return hosts;
    }

    /** Waits for one leader and two followers, and returns the leader. */
    Host awaitWhole() {
        return awaitLeaderOf(nodes);
    }

    /** Waits until one of these nodes leads and the rest follow, and returns the leader. */
    Host awaitLeaderOf(List<Host> members) {
        List<String> roles = await("a leader among " + members)
                .atMost(Load.TIMEOUT)
                .until(
                        () -> members.stream().map(node -> node.page("/ready")).toList(),
                        each -> !each.contains("")
                                && each.stream().filter("leader"::equals).count() == 1);
        return members.get(roles.indexOf("leader"));
    }

    void awaitThat(String aim, Callable<Boolean> condition) {
        await(aim).atMost(Load.TIMEOUT).until(condition);
    }

    /** Has the {@link TradingClient} take a step, and returns what it says. */
    String ask(String... words) {
        String url = "http://127.0.0.1:" + TradingClient.PORT;
        String reply = client.run("wget", "-q", "-O", "-", "--post-data", String.join(" ", words), url);
        if (reply.startsWith(TradingClient.FAILED)) {
            throw new AssertionError(reply);
        }
        return reply;
    }

    /** Removes everything, and leaves each container's output in {@code target/containers}. */
    @Override
    public void close() throws IOException {
        Path logs = Files.createDirectories(Distribution.DEPLOY.resolve("target/containers"));
        for (Host host : hosts()) {
            try (host) {
                Files.writeString(logs.resolve(host.name() + ".log"), host.getLogs());
            }
        }
        network.close();
        volumes.forEach(
                name -> DockerClientFactory.lazyClient().removeVolumeCmd(name).exec());
    }

    private Host newClient() {
        return new Host("client", image, network)
                .withCopyFileToContainer(
                        MountableFile.forHostPath(Distribution.DEPLOY.resolve("target/test-classes"), 0755),
                        "/opt/test-classes")
                .withCreateContainerCmdModifier(command -> command.withEntrypoint(
                        "java",
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "--add-opens=java.base/java.util.zip=ALL-UNNAMED",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        "/opt/test-classes:/opt/tontine/lib/*"))
                .withCommand(TradingClient.class.getName())
                .waitingFor(Wait.forLogMessage(TradingClient.STARTED + "\n", 1).withStartupTimeout(Load.TIMEOUT));
    }

    private String newVolume() {
        String name = "tontine-test-" + UUID.randomUUID();
        DockerClientFactory.lazyClient().createVolumeCmd().withName(name).exec();
        volumes.add(name);
        return name;
    }
}
