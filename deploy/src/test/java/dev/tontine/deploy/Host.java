package dev.tontine.deploy;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Mount;
import com.github.dockerjava.api.model.MountType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.testcontainers.containers.ExecConfig;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.utility.DockerImageName;

/** A container of the project's image, on the test's network, that can be killed or made to lose packets. */
final class Host extends GenericContainer<Host> {
    private static final long SHARED_MEMORY_BYTES = 512L << 20;

    private final String name;
    private final List<Mount> mounts = new ArrayList<>();

    Host(String name, String image, Network network) {
        super(DockerImageName.parse(image));
        this.name = name;
        withNetwork(network).withNetworkAliases(name).withSharedMemorySize(SHARED_MEMORY_BYTES);
        // Several JVMs share few cores, which the optimising compiler would take from them.
        withEnv("TONTINE_JAVA_OPTS", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:+ExitOnOutOfMemoryError");
        withCreateContainerCmdModifier(this::equip);
    }

    Host withVolume(String volume, String path, boolean readOnly) {
        mounts.add(new Mount()
                .withType(MountType.VOLUME)
                .withSource(volume)
                .withTarget(path)
                .withReadOnly(readOnly));
        return this;
    }

    String name() {
        return name;
    }

    void kill() {
        dockerClient.killContainerCmd(getContainerId()).exec();
        dockerClient.waitContainerCmd(getContainerId()).start().awaitStatusCode();
    }

    void revive() {
        dockerClient.startContainerCmd(getContainerId()).exec();
    }

    /** What the Dockerfile's health check last found. */
    String health() {
        return getCurrentContainerInfo().getState().getHealth().getStatus();
    }

    /** One of a node's monitoring pages, or nothing unless it answers with success. */
    String page(String path) {
        return exec(null, "wget", "-q", "-O", "-", "http://127.0.0.1:9009" + path)
                .getStdout()
                .strip();
    }

    /** Runs a command that must succeed, as the image's user, and returns its output. */
    String run(String... command) {
        return outputOf(exec(null, command));
    }

    /** Docker gives a container the lowest free address each time that it starts. */
    String address() {
        return getCurrentContainerInfo().getNetworkSettings().getNetworks().values().stream()
                .findAny()
                .orElseThrow()
                .getIpAddress();
    }

    void dropFrom(Host sender) {
        drop("ip saddr " + sender.address());
    }

    void dropToUdpPort(int port) {
        drop("udp dport " + port);
    }

    void dropAll() {
        drop("");
    }

    void dropPercent(int percent) {
        drop("numgen random mod 100 < " + percent);
    }

    /** Stops dropping packets, and returns how many were dropped. */
    long heal() {
        String rules = outputOf(exec("root", "sh", "-c", "nft list table ip faults && nft delete table ip faults"));
        return Pattern.compile("packets (\\d+)")
                .matcher(rules)
                .results()
                .mapToLong(counter -> Long.parseLong(counter.group(1)))
                .sum();
    }

    @Override
    public String toString() {
        return name;
    }

    // Packets are dropped as they arrive. A sender's own firewall would tell it, which a broken network does not.
    private void drop(String match) {
        String script = "add table ip faults; add chain ip faults arriving { type filter hook input priority 0; }; "
                + "add rule ip faults arriving iifname != lo " + match + " counter drop";
        outputOf(exec("root", "nft", script));
    }

    private void equip(CreateContainerCmd command) {
        // Only root, and so only nft, has the capability: the node runs as the image's user.
        command.getHostConfig().withMounts(mounts).withCapAdd(Capability.NET_ADMIN);
    }

    private String outputOf(ExecResult result) {
        if (result.getExitCode() != 0) {
            throw new IllegalStateException("a command failed on " + name + ": " + result);
        }
        return result.getStdout().strip();
    }

    private ExecResult exec(String user, String... command) {
        try {
            return execInContainer(
                    ExecConfig.builder().user(user).command(command).build());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
