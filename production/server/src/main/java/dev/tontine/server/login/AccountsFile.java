package dev.tontine.server.login;

import dev.tontine.input.InputException;
import dev.tontine.server.LockFile;
import dev.tontine.server.PrivateFiles;
import dev.tontine.server.ServerLog;
import dev.tontine.transport.Settings;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The file that lists a venue's logins, one a line. It is read again whenever it changes. */
public final class AccountsFile {
    private static final String NO_FIRM = "-";
    private static final String HEADING =
            "# name  role  firm  verifier. Kept by 'tontine login'; it holds no secret.\n";

    private final Path file;
    private Map<String, Account> accounts = Map.of();
    private String version = "";
    private @Nullable String lastFault;

    public AccountsFile(Path file) {
        this.file = file;
    }

    /**
     * Reads the logins, in the file's order.
     *
     * @throws InputException if the file is missing or has a bad line
     */
    public Map<String, Account> read() {
        Map<String, Account> result = new LinkedHashMap<>();
        List<String> lines = Settings.readLines(file, InputException::new);
        for (int i = 0; i < lines.size(); i++) {
            try {
                if (!lines.get(i).isEmpty()) {
                    put(result, parse(lines.get(i)));
                }
            } catch (IllegalArgumentException e) {
                throw new InputException(file + ":" + (i + 1) + ": " + e.getMessage());
            }
        }
        return result;
    }

    public Optional<Account> find(String name) {
        return Optional.ofNullable(current().get(name));
    }

    /** The logins by name. If the file has become invalid, that is logged and its last valid content is used. */
    public Map<String, Account> current() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            String current = now.lastModifiedTime() + " " + now.size() + " " + now.fileKey();
            if (!current.equals(version)) {
                version = current;
                accounts = read();
                lastFault = null;
            }
        } catch (IOException | InputException e) {
            if (!Objects.equals(e.getMessage(), lastFault)) {
                ServerLog.warn("keeping the logins as they were: " + e.getMessage());
            }
            lastFault = e.getMessage();
        }
        return accounts;
    }

    /**
     * Adds a login, making the file if there is none.
     *
     * @throws IllegalArgumentException if the name is in use
     */
    public void add(Account account) {
        edit(all -> put(all, account));
    }

    /**
     * Removes a login.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public void remove(String name) {
        edit(all -> {
            if (all.remove(name) == null) {
                throw new IllegalArgumentException("there is no login named '" + name + "' in " + file);
            }
        });
    }

    private void edit(Consumer<Map<String, Account>> change) {
        LockFile.holding(file.resolveSibling(file.getFileName() + ".lock"), () -> {
            Map<String, Account> all = Files.exists(file) ? read() : new LinkedHashMap<>();
            change.accept(all);
            PrivateFiles.write(
                    file, all.values().stream().map(AccountsFile::format).collect(Collectors.joining("", HEADING, "")));
        });
    }

    private static void put(Map<String, Account> all, Account account) {
        if (all.putIfAbsent(account.name(), account) != null) {
            throw new IllegalArgumentException("there is already a login named '" + account.name() + "'");
        }
    }

    private static Account parse(String line) {
        String[] words = line.split("\\s+", -1);
        if (words.length != 4) {
            throw new IllegalArgumentException("expected a name, a role, a firm or " + NO_FIRM + ", and a verifier");
        }
        String firm = words[2].equals(NO_FIRM) ? "" : words[2];
        return new Account(words[0], Values.choice(words[1], Account.ROLES), firm, words[3]);
    }

    private static String format(Account account) {
        String firm = account.firm().isEmpty() ? NO_FIRM : account.firm();
        return "%-24s %-9s %-16s %s\n".formatted(account.name(), Values.word(account.role()), firm, account.verifier());
    }
}
