package dev.tontine.server.login;

import dev.tontine.input.InputException;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.PrivateFiles;
import dev.tontine.server.ServerException;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import dev.tontine.transport.Values;
import io.aeron.security.CredentialsSupplier;
import java.nio.file.Path;

/** Creates logins, each with the file that its client reads. */
public final class LoginFiles {
    private LoginFiles() {}

    /**
     * Adds a login with a new secret, which is written to its login file and nowhere else.
     *
     * @param members the cluster's addresses, as a config file gives them
     * @param firm the firm, or empty
     * @throws IllegalArgumentException if the name is in use, or the name, role and firm are not valid together
     */
    public static void issue(
            AccountsFile accounts, String members, String name, LoginRole role, String firm, Path loginFile) {
        String secret = Account.newSecret();
        accounts.add(Account.withSecret(name, role, firm, secret));
        String heading = "# A Tontine login: " + Values.word(role) + (firm.isEmpty() ? "" : " of firm " + firm);
        try {
            PrivateFiles.write(
                    loginFile,
                    heading + ". Keep this file secret.\nmembers = " + members + "\nlogin = " + name + "\nsecret = "
                            + secret + "\n");
        } catch (ServerException e) {
            accounts.remove(name);
            throw e;
        }
    }

    /** The credentials in a login file, for Aeron's own clients: a backup, an archive client or a bare session. */
    public static CredentialsSupplier credentials(Path loginFile) {
        Settings settings = Settings.read(loginFile, Handshake.LOGIN_FILE_KEYS, InputException::new);
        return new Handshake(
                settings.require("login", Handshake::checkName), settings.require("secret", Handshake::checkSecret));
    }
}
