package dev.tontine.server.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.PrincipalDecoder;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Proofs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginTest {
    private static final Account TRADER = TestAuthenticator.account("alice", LoginRole.TRADER, "A");

    @TempDir
    Path dir;

    @Test
    void principalNamesLoginRoleAndFirm() {
        byte[] bytes = TestAuthenticator.enter(TRADER, new Handshake("alice", TestAuthenticator.SECRET))
                .orElseThrow();
        PrincipalDecoder principal =
                new PrincipalDecoder().wrapAndApplyHeader(new UnsafeBuffer(bytes), 0, new MessageHeaderDecoder());

        assertThat(List.of(principal.login(), principal.role(), principal.firm()))
                .containsExactly("alice", LoginRole.TRADER, "A");
    }

    @Test
    void refusesAWrongSecretAnUnknownNameAndTheVerifierItself() {
        assertThat(TestAuthenticator.enter(TRADER, new Handshake("alice", "another secret entirely")))
                .isEmpty();
        assertThat(TestAuthenticator.enter(TRADER, new Handshake("bob", TestAuthenticator.SECRET)))
                .isEmpty();
        assertThat(TestAuthenticator.enter(TRADER, new Handshake("alice", TRADER.verifier())))
                .isEmpty();
    }

    @Test
    void refusesOptionsBeyondTheRole() {
        Account feed = TestAuthenticator.account("feed", LoginRole.FEED, "");

        assertThat(TestAuthenticator.enter(TRADER, new Handshake("alice", TestAuthenticator.SECRET, true, null)))
                .isEmpty();
        assertThat(TestAuthenticator.enter(feed, new Handshake("feed", TestAuthenticator.SECRET, false, Duration.ZERO)))
                .isEmpty();
    }

    @Test
    void aProofServesForOneChallengeAndOneRequest() {
        byte[] verifier = Proofs.verifier("alice", TestAuthenticator.SECRET);
        byte[] proof = Proofs.prove("alice", TestAuthenticator.SECRET, new byte[] {1}, new byte[] {2});

        assertThat(Proofs.isValid(verifier, new byte[] {1}, new byte[] {2}, proof))
                .isTrue();
        assertThat(Proofs.isValid(verifier, new byte[] {1}, new byte[] {3}, proof))
                .isFalse();
        assertThat(Proofs.isValid(verifier, new byte[] {3}, new byte[] {2}, proof))
                .isFalse();
        assertThat(Proofs.isValid(verifier, new byte[] {1}, new byte[] {2}, new byte[0]))
                .isFalse();
    }

    @Test
    void aNodeSeesLoginsComeAndGoAndOutlivesABadEdit() throws IOException {
        Path file = dir.resolve("logins.txt");
        AccountsFile node = new AccountsFile(file);
        new AccountsFile(file).add(TRADER);
        assertThat(node.find("alice")).contains(TRADER);

        new AccountsFile(file).add(TestAuthenticator.account("ops", LoginRole.OPERATOR, ""));
        new AccountsFile(file).remove("alice");
        assertThat(node.find("alice")).isEmpty();

        Files.writeString(file, "bob tradr B " + TRADER.verifier(), StandardOpenOption.APPEND);
        assertThat(node.find("ops")).isPresent();
        assertThatThrownBy(node::read).hasMessageEndingWith(":3: 'tradr' is unknown; did you mean 'trader'?");
    }

    @Test
    void theSecretIsOnlyInTheLoginFileWhichOnlyItsOwnerReads() throws IOException {
        Path login = dir.resolve("alice.login");
        AccountsFile accounts = new AccountsFile(dir.resolve("logins.txt"));
        LoginFiles.issue(accounts, "127.0.0.1:9000", "alice", LoginRole.TRADER, "A", login);
        String secret = Files.readString(login).replaceAll("(?s).*secret = (\\w+).*", "$1");

        assertThat(TestAuthenticator.enter(accounts.read().get("alice"), LoginFiles.credentials(login)))
                .isPresent();
        assertThat(Files.readString(dir.resolve("logins.txt"))).doesNotContain(secret);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(login)))
                .isEqualTo("rw-------");
    }
}
