package dev.tontine.desk.console;

import dev.tontine.desk.DeskLogin;
import dev.tontine.local.LocalCluster;
import dev.tontine.local.LocalGateways;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeRole;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.transport.Address;
import dev.tontine.transport.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The roles of the nodes and gateways, and recent changes. Of a remote cluster, only the leader is known. */
final class Processes {
    private static final int MAX_NEWS = 6;

    private final DeskLogin deskLogin;
    private final Deque<News> news = new ArrayDeque<>();
    private final Map<String, String> roles = new HashMap<>();
    private volatile View view = new View(List.of(), List.of());

    /**
     * A node or a gateway.
     *
     * @param lagBytes how much of the committed log a node has yet to apply
     */
    record Member(
            String name,
            String address,
            String role,
            @Nullable Long lagBytes) {}

    record News(long timeMs, String text) {}

    record View(List<Member> members, List<News> news) {}

    Processes(DeskLogin deskLogin) {
        this.deskLogin = deskLogin;
    }

    View view() {
        return view;
    }

    /** Updates the view, given the leader if it has answered lately. Call it from one thread. */
    void refresh(Optional<Integer> leader) {
        List<Member> members = deskLogin.cluster().map(Processes::membersOf).orElseGet(() -> membersLedBy(leader));
        for (Member member : members) {
            String before = roles.put(member.name, member.role);
            if (before != null && !before.equals(member.role)) {
                news.addFirst(new News(System.currentTimeMillis(), member.name + " is " + member.role));
            }
        }
        while (news.size() > MAX_NEWS) {
            news.removeLast();
        }
        view = new View(members, List.copyOf(news));
    }

    private List<Member> membersLedBy(Optional<Integer> leader) {
        List<Address> addresses = Address.parseList(deskLogin.login().members());
        return IntStream.range(0, addresses.size())
                .mapToObj(id -> new Member(
                        "node " + id,
                        addresses.get(id).toString(),
                        leader.equals(Optional.of(id)) ? "leader" : "not leading",
                        null))
                .toList();
    }

    private static List<Member> membersOf(LocalCluster cluster) {
        List<NodeStatus> nodes = cluster.status();
        long committed = nodes.stream()
                .mapToLong(node -> node.get(Gauge.COMMIT_POSITION).orElse(0))
                .max()
                .orElse(0);
        Stream<Member> gateways = new LocalGateways(cluster, List.of())
                .configs().stream()
                        .map(gateway -> new Member(
                                "gateway " + gateway.id(),
                                gateway.fix().toString(),
                                gateway.pid().isPresent() ? "up" : "down",
                                null));
        return Stream.concat(nodes.stream().map(node -> memberOf(node, committed)), gateways)
                .toList();
    }

    private static Member memberOf(NodeStatus node, long committed) {
        Long lag = node.role() == NodeRole.DOWN
                ? null
                : Long.valueOf(Math.max(0, committed - node.progress().logPosition()));
        return new Member(
                "node " + node.id(), node.config().members().get(node.id()).toString(), Values.word(node.role()), lag);
    }
}
