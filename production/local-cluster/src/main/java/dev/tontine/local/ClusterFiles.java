package dev.tontine.local;

import dev.tontine.input.InputException;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.Ports;
import dev.tontine.server.PrivateFiles;
import dev.tontine.server.ServerException;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.server.login.LoginFiles;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of a local cluster: a directory and a config for each node, and the logins. */
final class ClusterFiles {
    static final int NODES = 3;

    // Below Linux's range of ephemeral ports.
    private static final int LOWEST_PORT = 20_000;
    private static final int PORT_BLOCKS = 400;
    private static final int BLOCK_PORTS = NODES * NodeConfig.PORTS_PER_MEMBER;
    private static final String LOGIN_SUFFIX = ".login";

    private record DefaultLogin(String name, LoginRole role, String firm) {}

    private static final List<DefaultLogin> DEFAULT_LOGINS = List.of(
            new DefaultLogin("operator", LoginRole.OPERATOR, ""),
            new DefaultLogin("trader-a", LoginRole.TRADER, "A"),
            new DefaultLogin("trader-b", LoginRole.TRADER, "B"),
            new DefaultLogin("feed", LoginRole.FEED, ""),
            new DefaultLogin("router", LoginRole.ROUTER, ""),
            new DefaultLogin("drop-copy", LoginRole.DROP_COPY, ""),
            new DefaultLogin("backup", LoginRole.BACKUP, ""));

    final Path dir;

    ClusterFiles(Path dir) {
        this.dir = dir.toAbsolutePath().normalize();
    }

    Path nodeDir(int id) {
        return dir.resolve("node-" + id);
    }

    Path configFile(int id) {
        return nodeDir(id).resolve("node.conf");
    }

    Path accountsFile() {
        return dir.resolve("logins.txt");
    }

    Path loginFile(String name) {
        return dir.resolve("logins").resolve(Handshake.checkName(name) + LOGIN_SUFFIX);
    }

    Optional<Path> anyConfigFile() {
        return IntStream.range(0, NODES)
                .mapToObj(this::configFile)
                .filter(Files::exists)
                .findFirst();
    }

    /** A node's config. If the node's directory has been wiped, this is the config that it will be given. */
    NodeConfig config(int id) {
        if (Files.exists(configFile(id))) {
            return NodeConfig.load(configFile(id));
        }
        NodeConfig other = NodeConfig.load(anyConfigFile()
                .orElseThrow(() -> new InputException(
                        dir + " holds no cluster; make one with 'tontine cluster start " + dir + "'")));
        return other.forMember(id, nodeDir(id));
    }

    /** Writes any missing config or login file. A wiped node gets another node's settings. */
    void complete(Map<String, String> settings) {
        Optional<Path> existing = anyConfigFile();
        String template = existing.map(file -> Settings.readText(file, InputException::new))
                .orElseGet(() -> newConfig(settings));
        for (int id = 0; id < NODES; id++) {
            if (!Files.exists(configFile(id))) {
                PrivateFiles.write(configFile(id), ConfigText.with(template, Map.of("id", Integer.toString(id))));
            }
        }
        if (existing.isEmpty()) {
            pointLoginsAt(members());
        }
        if (!Files.exists(accountsFile())) {
            DEFAULT_LOGINS.forEach(login -> addLogin(login.name(), login.role(), login.firm()));
        }
    }

    /** Moves a stopped cluster to other ports if its own are in use, for example by a copy of the cluster. */
    void ensureFreePorts() {
        List<Address> members = config(0).members();
        if (!members.stream().allMatch(member -> Ports.areFree(member.port(), NodeConfig.PORTS_PER_MEMBER))) {
            String moved = freeMembers();
            IntStream.range(0, NODES).forEach(id -> setMembers(configFile(id), moved));
            pointLoginsAt(moved);
        }
    }

    void addLogin(String name, LoginRole role, String firm) {
        LoginFiles.issue(new AccountsFile(accountsFile()), members(), name, role, firm, loginFile(name));
    }

    private String members() {
        return Address.formatList(config(0).members());
    }

    private void pointLoginsAt(String members) {
        if (Files.isDirectory(dir.resolve("logins"))) {
            try (Stream<Path> files = Files.list(dir.resolve("logins"))) {
                files.filter(file -> file.toString().endsWith(LOGIN_SUFFIX)).forEach(file -> setMembers(file, members));
            } catch (IOException e) {
                throw new ServerException("cannot list the logins in " + dir, e);
            }
        }
    }

    private static String newConfig(Map<String, String> settings) {
        String text = """
                # One node of a local Tontine cluster. Relative paths start from this file.
                id = 0
                members = %s
                dir = .
                logins = ../logins.txt
                secret = %s
                """.formatted(freeMembers(), Account.newSecret());
        return ConfigText.with(text, settings);
    }

    private static void setMembers(Path file, String members) {
        PrivateFiles.write(
                file, ConfigText.with(Settings.readText(file, InputException::new), Map.of("members", members)));
    }

    private static String freeMembers() {
        int first = Ports.freeBlock(LOWEST_PORT, PORT_BLOCKS, BLOCK_PORTS);
        return Address.formatList(IntStream.range(0, NODES)
                .mapToObj(id -> new Address(Ports.LOOPBACK, first + id * NodeConfig.PORTS_PER_MEMBER))
                .toList());
    }
}
