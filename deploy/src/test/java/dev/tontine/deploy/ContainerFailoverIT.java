package dev.tontine.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.testcontainers.DockerClientFactory;

/** One venue in containers lives through each fault in turn under load, and its whole history is then checked. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(300)
class ContainerFailoverIT {
    private static final String NO_DOCKER = "Docker does not answer, so the container tests are skipped.";
    private static final int ELECTIONS_PORT = 9001;
    // Killed members get their own addresses back only if they are revived in this order.
    private static final Comparator<Host> BY_ADDRESS = Comparator.comparing(Host::address);
    private static final Pattern HASHES =
            Pattern.compile("\"events\":(\\d+),\"eventHash\":\"(\\w+)\",\"stateHash\":\"(\\w+)\"");

    private static ContainerVenue venue;
    private static boolean unscathed = true;

    private Host leader;

    @BeforeAll
    static void start() {
        if (DockerClientFactory.instance().isDockerAvailable()) {
            venue = new ContainerVenue();
            venue.start();
        } else {
            assertThat(Boolean.getBoolean("tontine.requireDocker"))
                    .withFailMessage("Docker does not answer, and tontine.requireDocker is set")
                    .isFalse();
            System.out.println(NO_DOCKER);
        }
    }

    @AfterAll
    static void stop() throws IOException {
        if (venue != null) {
            venue.close();
        }
    }

    @BeforeEach
    void findLeader() {
        assumeTrue(venue != null, NO_DOCKER);
        assumeTrue(unscathed, "an earlier fault was not healed");
        unscathed = false;
        trade("before the fault", 250);
        leader = venue.awaitWhole();
        unscathed = true;
    }

    @Test
    @Order(1)
    void shouldRunAsAUserOtherThanRootTakeASnapshotAndPassItsHealthCheck() {
        assertThat(leader.run("id", "-u")).isEqualTo("10001");
        assertThat(leader.page("/metrics")).containsPattern("(?m)^tontine_clients 8.0$");
        // Trading would leave the snapshot little of two cores.
        venue.ask("rate", "0");
        assertThat(leader.run("tontine", "cluster", "snapshot", "/etc/tontine/" + leader + ".conf"))
                .startsWith("Took a snapshot");
        venue.ask("rate", Integer.toString(TradingClient.RATE));
        for (Host node : venue.nodes()) {
            venue.awaitThat(node + " is healthy", () -> node.health().equals("healthy"));
        }
        try (Host gateway = venue.newGateway()) {
            gateway.start();
            venue.awaitThat("a gateway is healthy", () -> gateway.health().equals("healthy"));
        }
    }

    @Test
    @Order(2)
    void shouldTradeOnWhenTheLeaderIsKilled() {
        survive(() -> {
            leader.kill();
            venue.awaitLeaderOf(venue.peersOf(leader));
            trade("with the leader killed", 500);
            leader.revive();
        });
    }

    @Test
    @Order(3)
    void shouldTradeOnWhenTheLeaderIsCutOffAndTakeItBack() {
        survive(() -> {
            leader.dropAll();
            others().forEach(host -> host.dropFrom(leader));
            awaitSuccession("with the leader cut off");
            assertThat(leader.page("/ready")).isEmpty();
            heal(venue.hosts());
        });
    }

    @Test
    @Order(4)
    void shouldTradeOnWhenTheLeaderSendsButHearsNothing() {
        survive(() -> {
            leader.dropAll();
            awaitSuccession("with the leader deaf");
            assertThat(leader.page("/ready")).isEmpty();
            heal(List.of(leader));
        });
    }

    @Test
    @Order(5)
    void shouldTradeOnWhenTheLeaderHearsButIsNotHeard() {
        survive(() -> {
            others().forEach(host -> host.dropFrom(leader));
            // It still hears its successor, so it may or may not count as a follower meanwhile.
            awaitSuccession("with the leader unheard");
            heal(others());
        });
    }

    @Test
    @Order(6)
    void shouldTradeOnThroughPacketLoss() {
        survive(() -> {
            venue.hosts().forEach(host -> host.dropPercent(5));
            trade("with 5% of packets lost", 2500);
            heal(venue.hosts());
        });
    }

    @Test
    @Order(7)
    void shouldNotTakeADeafLeadersLongerLogForAnAcknowledgement() {
        survive(() -> {
            List<Host> followers = followersBy(BY_ADDRESS);
            venue.ask("rate", "5000");
            followers.forEach(Host::kill);
            awaitStandingDown();
            venue.ask("rate", "0");
            leader.dropToUdpPort(ELECTIONS_PORT);
            followers.forEach(Host::revive);
            Host successor = venue.awaitLeaderOf(followers);
            trade("with the first leader deaf to elections", 0);
            Host third = followers.get(followers.get(0) == successor ? 1 : 0);
            third.kill();

            assertThat(venue.ask("probe", "3500")).isNotEqualTo(TradingClient.ANSWERED);

            heal(List.of(leader));
            third.revive();
            venue.ask("rate", Integer.toString(TradingClient.RATE));
        });
    }

    @Test
    @Order(8)
    void shouldTradeOnWhenTwoMembersComeBackWithEachOthersAddresses() {
        survive(() -> {
            List<Host> followers = followersBy(BY_ADDRESS.reversed());
            List<String> before = followers.stream().map(Host::address).toList();
            followers.forEach(Host::kill);
            awaitStandingDown();
            // One of the two must lead, so that the clients and the third member have to tell them apart.
            leader.dropToUdpPort(ELECTIONS_PORT);
            followers.forEach(Host::revive);
            assertThat(followers).map(Host::address).containsExactly(before.get(1), before.get(0));
            Host successor = venue.awaitLeaderOf(followers);
            trade("with two addresses swapped", 500);

            heal(List.of(leader));
            venue.awaitWhole();
            Host third = followers.get(followers.get(0) == successor ? 1 : 0);
            third.kill();
            trade("with the first leader needed for a majority", 500);
            third.revive();
        });
    }

    @Test
    @Order(9)
    void shouldHaveLostAndRepeatedNothing() {
        venue.ask("finish");
        venue.awaitThat(
                "the nodes have applied the same events",
                () -> venue.nodes().stream()
                                .map(node ->
                                        node.page("/metrics").replaceAll("(?s).*\ntontine_events_total (\\S+).*", "$1"))
                                .distinct()
                                .count()
                        == 1);
        for (Host node : venue.nodes()) {
            venue.awaitThat(node + " shows its hashes", () -> inspect(node));
        }

        String verdict = venue.ask("verdict");

        System.out.println(verdict);
        assertThat(verdict).matches("passed: [1-9]\\d* commands, [1-9]\\d* reports, [1-9]\\d* trades");
    }

    /** After a failure the fault may still be in place, and later tests would only wait out their time. */
    private void survive(Runnable faultAndRepair) {
        unscathed = false;
        faultAndRepair.run();
        venue.awaitWhole();
        unscathed = true;
    }

    private void awaitStandingDown() {
        venue.awaitThat(
                leader + " stands down", () -> leader.page("/metrics").contains("tontine_role{role=\"leader\"} 0"));
    }

    private void awaitSuccession(String situation) {
        awaitStandingDown();
        venue.awaitLeaderOf(venue.peersOf(leader));
        trade(situation, 500);
        assertThat(leader.page("/health")).isEqualTo("ok");
    }

    private List<Host> followersBy(Comparator<Host> order) {
        return venue.peersOf(leader).stream().sorted(order).toList();
    }

    private List<Host> others() {
        return venue.hosts().stream().filter(host -> host != leader).toList();
    }

    private static void heal(List<Host> hosts) {
        assertThat(hosts.stream().mapToLong(Host::heal).sum())
                .as("packets dropped")
                .isPositive();
    }

    private static void trade(String situation, int commands) {
        System.out.println(situation + ", " + venue.ask("trade", Integer.toString(commands)));
    }

    private static boolean inspect(Host node) {
        Matcher shown =
                HASHES.matcher(node.run("tontine", "cluster", "status", "/etc/tontine/" + node + ".conf", "--json"));
        boolean found = shown.find();
        if (found) {
            venue.ask("inspect", node.name(), shown.group(1), shown.group(2), shown.group(3));
        }
        return found;
    }
}
