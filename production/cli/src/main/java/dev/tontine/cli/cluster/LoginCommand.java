package dev.tontine.cli.cluster;

import dev.tontine.input.InputException;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.config.NodeConfig;
import dev.tontine.server.login.Account;
import dev.tontine.server.login.AccountsFile;
import dev.tontine.server.login.LoginFiles;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine login}. */
@Command(
        name = "login",
        description = "Add, list and remove logins. A running node sees a change at once.",
        footer = {
            "",
            "Examples:",
            "  tontine login add venue acme-1 --firm ACME",
            "  tontine login add /etc/tontine/node.conf ops --role operator --out ops.login",
            "  tontine login remove venue acme-1"
        })
public final class LoginCommand {
    private static final String DIR_OR_CONFIG = "A local cluster's directory, or a node's config file.";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Command(description = "Add a login with a new secret, and write the file that its client reads.")
    void add(
            @Parameters(paramLabel = "DIR", description = DIR_OR_CONFIG) Path path,
            @Parameters(paramLabel = "NAME", description = "Up to 24 letters, digits, dots, dashes or underscores.")
                    String name,
            @Option(
                            names = "--role",
                            paramLabel = "ROLE",
                            defaultValue = "trader",
                            description = "trader (the default), feed, router, operator, drop-copy or backup.")
                    String role,
            @Option(
                            names = "--firm",
                            paramLabel = "FIRM",
                            defaultValue = "",
                            description = "A trader's firm, or the one firm that a drop copy sees.")
                    String firm,
            @Option(
                            names = "--out",
                            paramLabel = "FILE",
                            description =
                                    "The login file. By default DIR/logins/NAME.login, or NAME.login for a config file.")
                    @Nullable
                    Path out) {
        NodeConfig config = configAt(path);
        try {
            Path file = out == null ? defaultLoginFile(path, Handshake.checkName(name)) : out;
            if (Files.exists(file)) {
                throw new InputException(file + " exists already");
            }
            String members = Address.formatList(config.members());
            LoginFiles.issue(
                    new AccountsFile(config.logins()), members, name, Values.choice(role, Account.ROLES), firm, file);
            out().println("Added " + name + " to " + config.logins() + "; its secret is in " + file);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    @Command(description = "List the logins.")
    void list(@Parameters(paramLabel = "DIR", description = DIR_OR_CONFIG) Path path) {
        for (Account account : new AccountsFile(configAt(path).logins()).read().values()) {
            out().println("%-24s  %-9s  %s"
                    .formatted(account.name(), Values.word(account.role()), account.firm())
                    .strip());
        }
    }

    @Command(description = "Remove a login. The leader ends any session that it has.")
    void remove(
            @Parameters(paramLabel = "DIR", description = DIR_OR_CONFIG) Path path,
            @Parameters(paramLabel = "NAME", description = "The login.") String name)
            throws IOException {
        try {
            new AccountsFile(configAt(path).logins()).remove(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
        if (Files.isDirectory(path)) {
            Files.deleteIfExists(defaultLoginFile(path, name));
        }
        out().println("Removed " + name);
    }

    private static NodeConfig configAt(Path path) {
        return Files.isRegularFile(path)
                ? NodeConfig.load(path)
                : LocalCluster.in(path).config(0);
    }

    private static Path defaultLoginFile(Path path, String name) {
        return Files.isDirectory(path) ? LocalCluster.in(path).loginFile(name) : Path.of(name + ".login");
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
