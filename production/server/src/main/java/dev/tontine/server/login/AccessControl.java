package dev.tontine.server.login;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Handshake;
import io.aeron.archive.codecs.ArchiveIdRequestDecoder;
import io.aeron.archive.codecs.BoundedReplayRequestDecoder;
import io.aeron.archive.codecs.CloseSessionRequestDecoder;
import io.aeron.archive.codecs.KeepAliveRequestDecoder;
import io.aeron.archive.codecs.ListRecordingRequestDecoder;
import io.aeron.archive.codecs.ListRecordingsForUriRequestDecoder;
import io.aeron.archive.codecs.ListRecordingsRequestDecoder;
import io.aeron.archive.codecs.MaxRecordedPositionRequestDecoder;
import io.aeron.archive.codecs.RecordingPositionRequestDecoder;
import io.aeron.archive.codecs.ReplayRequestDecoder;
import io.aeron.archive.codecs.ReplayTokenRequestDecoder;
import io.aeron.archive.codecs.StartPositionRequestDecoder;
import io.aeron.archive.codecs.StopPositionRequestDecoder;
import io.aeron.archive.codecs.StopReplayRequestDecoder;
import io.aeron.cluster.codecs.AdminRequestDecoder;
import io.aeron.cluster.codecs.BackupQueryDecoder;
import io.aeron.security.Authenticator;
import io.aeron.security.AuthorisationService;
import io.aeron.security.CredentialsSupplier;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Authentication and authorisation for a node's consensus module and archive. By default, Aeron admits anyone. */
public final class AccessControl {
    // Aeron gives a backup query no session id.
    private static final long BACKUP_QUERY = -1;

    private static final Set<Integer> ARCHIVE_READS = Set.of(
            ArchiveIdRequestDecoder.TEMPLATE_ID,
            BoundedReplayRequestDecoder.TEMPLATE_ID,
            CloseSessionRequestDecoder.TEMPLATE_ID,
            KeepAliveRequestDecoder.TEMPLATE_ID,
            ListRecordingRequestDecoder.TEMPLATE_ID,
            ListRecordingsRequestDecoder.TEMPLATE_ID,
            ListRecordingsForUriRequestDecoder.TEMPLATE_ID,
            MaxRecordedPositionRequestDecoder.TEMPLATE_ID,
            RecordingPositionRequestDecoder.TEMPLATE_ID,
            ReplayRequestDecoder.TEMPLATE_ID,
            ReplayTokenRequestDecoder.TEMPLATE_ID,
            StartPositionRequestDecoder.TEMPLATE_ID,
            StopPositionRequestDecoder.TEMPLATE_ID,
            StopReplayRequestDecoder.TEMPLATE_ID);

    private final Path accountsFile;
    private final String nodeSecret;

    public AccessControl(Path accountsFile, String nodeSecret) {
        this.accountsFile = accountsFile;
        this.nodeSecret = nodeSecret;
    }

    /** The credentials that a node presents to its own archive and to the other nodes' archives. */
    public CredentialsSupplier nodeCredentials() {
        return new Handshake(Account.NODE, nodeSecret);
    }

    /** Admits backup logins for backup queries only, and other logins for sessions only. */
    public Authenticator clusterAuthenticator() {
        return new ChallengeAuthenticator(
                new AccountsFile(accountsFile)::find,
                (sessionId, role) -> (sessionId == BACKUP_QUERY) == (role == LoginRole.BACKUP));
    }

    /** Lets a backup login make its query and an operator ask for a snapshot. */
    public AuthorisationService clusterAuthorisation() {
        return (protocolId, actionId, type, principal) -> switch (actionId) {
            case BackupQueryDecoder.TEMPLATE_ID -> Principals.roleOf(principal) == LoginRole.BACKUP;
            case AdminRequestDecoder.TEMPLATE_ID -> Principals.roleOf(principal) == LoginRole.OPERATOR;
            default -> false;
        };
    }

    /** Admits nodes and backup logins. */
    public Authenticator archiveAuthenticator() {
        AccountsFile accounts = new AccountsFile(accountsFile);
        Account node = Account.withSecret(Account.NODE, LoginRole.NODE, "", nodeSecret);
        return new ChallengeAuthenticator(
                name -> name.equals(Account.NODE) ? Optional.of(node) : accounts.find(name),
                (sessionId, role) -> role == LoginRole.NODE || role == LoginRole.BACKUP);
    }

    /** Lets nodes do anything, and a backup login read. */
    public AuthorisationService archiveAuthorisation() {
        return (protocolId, actionId, type, principal) -> {
            LoginRole role = Principals.roleOf(principal);
            return role == LoginRole.NODE || (role == LoginRole.BACKUP && ARCHIVE_READS.contains(actionId));
        };
    }
}
