package dev.tontine.node;

import dev.tontine.node.config.NodeDirectory;
import dev.tontine.server.ServerException;
import io.aeron.cluster.NodeStateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks Aeron's record of the last term in which a node voted. The file has no checksum, and a seeded node lacks it. */
final class VoteFile {
    private static final long LENGTH = 1 << 20;

    // The other members would adopt any term that this node claimed, and add every skipped term to their indexes.
    private static final long MAX_TERMS_AHEAD = 1000;

    private VoteFile() {}

    /** Throws a {@link ServerException} if the file exists and is not plausible for a log with this last term. */
    static void requireValid(NodeDirectory directory, long lastTerm) throws IOException {
        Path file = directory.cluster().resolve(NodeStateFile.FILENAME);
        if (Files.exists(file) && (Files.size(file) < LENGTH || !holdsVoteNear(directory, lastTerm))) {
            throw new ServerException(file + ": it is damaged or cut short; delete it while the other nodes are running"
                    + " and one leads, and start this node again");
        }
    }

    private static boolean holdsVoteNear(NodeDirectory directory, long lastTerm) throws IOException {
        try (NodeStateFile state = new NodeStateFile(directory.cluster().toFile(), false, 0)) {
            long term = state.candidateTerm().candidateTermId();
            // A node that has yet to copy the log can vote in any term.
            return term >= -1 && (lastTerm < 0 || term <= lastTerm + MAX_TERMS_AHEAD);
        } catch (RuntimeException unreadable) {
            return false;
        }
    }
}
