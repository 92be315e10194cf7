package dev.tontine.desk;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.TontineException;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.status.NodeRole;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.LockFile;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.transport.Values;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The login that a tool uses: read from a login file, or on a local cluster made for the user who runs the tool.
 *
 * @param cluster the local cluster, unless a login file was given
 * @param lock reserves a local cluster's login for this process
 */
public record DeskLogin(ClientConfig login, Optional<LocalCluster> cluster, Optional<LockFile> lock)
        implements AutoCloseable {
    private static final int MAX_LOGINS = 64;
    private static final int MAX_USER_LENGTH = 13;

    /**
     * Loads a login file, or finds a free login on a local cluster. That is an operator named for the user and the
     * tool, such as {@code ann.desk}, so that the log says who did what.
     */
    public static DeskLogin to(Path dirOrLoginFile, String tool) {
        if (Files.isRegularFile(dirOrLoginFile)) {
            return new DeskLogin(ClientConfig.load(dirOrLoginFile), Optional.empty(), Optional.empty());
        }
        LocalCluster cluster = runningIn(dirOrLoginFile);
        // A login has one client at a time.
        for (int number = 1; number <= MAX_LOGINS; number++) {
            String name = userName() + "." + tool + (number == 1 ? "" : "-" + number);
            Optional<LockFile> lock = LockFile.tryAcquire(cluster.dir().resolve(name + ".lock"));
            if (lock.isPresent()) {
                ClientConfig login = Files.exists(cluster.loginFile(name))
                        ? cluster.login(name)
                        : cluster.addLogin(name, LoginRole.OPERATOR, "");
                return new DeskLogin(login, Optional.of(cluster), lock);
            }
        }
        throw new TontineException("at most " + MAX_LOGINS + " of these commands can use one cluster at a time");
    }

    /** Opens a local cluster. It fails at once if no node is up, where a client would wait out its timeout. */
    public static LocalCluster runningIn(Path dir) {
        LocalCluster cluster = LocalCluster.in(dir);
        if (cluster.status().stream().allMatch(node -> node.role() == NodeRole.DOWN)) {
            throw new TontineException(
                    "the cluster in " + dir + " is not running; start it with 'tontine cluster start " + dir + "'");
        }
        return cluster;
    }

    /** Every login: those that the venue knows, and on a local cluster those that have yet to log in. */
    public List<VenueStatus.Session> everyLogin(VenueStatus status) {
        Set<String> known =
                status.sessions().stream().map(VenueStatus.Session::login).collect(Collectors.toSet());
        Stream<VenueStatus.Session> unused = cluster.stream()
                .flatMap(local -> new AccountsFile(local.config(0).logins()).read().values().stream())
                .filter(account -> !known.contains(account.name()))
                .map(account -> new VenueStatus.Session(
                        account.name(), Values.word(account.role()), account.firm(), false, null, null, null, 0, 0));
        return Stream.concat(status.sessions().stream(), unused)
                .sorted(Comparator.comparing((VenueStatus.Session each) -> !each.connected())
                        .thenComparing(VenueStatus.Session::login))
                .toList();
    }

    @Override
    public void close() {
        lock.ifPresent(LockFile::close);
    }

    private static String userName() {
        String name = System.getProperty("user.name", "").replaceAll("[^A-Za-z0-9]", "");
        return name.isEmpty() ? "operator" : name.substring(0, Math.min(name.length(), MAX_USER_LENGTH));
    }
}
