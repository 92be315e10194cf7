package dev.tontine.gateway;

import dev.tontine.client.ClientConfig;
import dev.tontine.client.ReportListener;
import dev.tontine.client.TontineClient;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.journal.Segment;
import dev.tontine.gateway.session.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One gateway of a {@link TestVenue}, which a test can kill, or cut off from the exchange. */
final class TestGateway extends InProcessGateway {

    boolean alive = true;
    boolean heard = true;
    long messagesHeard = Long.MAX_VALUE;
    Format peersFormat = Format.NEWEST;
    /** How much of each journal its peer has. */
    long heldByPeer = Long.MAX_VALUE;

    private final TestVenue venue;

    TestGateway(TestVenue venue, Path dir) {
        super(venue.storage(open(dir)), venue.policy, venue::account);
        this.venue = venue;
    }

    @Override
    public int poll() {
        return alive ? super.poll() : 0;
    }

    /** Kills it, and starts another on a copy of its journals as they stand. */
    TestGateway failOver() throws IOException {
        alive = false;
        Path copy = Files.createTempDirectory(journals.directory().getParent(), "peer");
        for (Path file : journalFiles()) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        return venue.gateway(copy);
    }

    List<Path> journalFiles() throws IOException {
        try (Stream<Path> files = Files.list(journals.directory())) {
            return files.filter(file -> file.toString().endsWith(".journal"))
                    .sorted()
                    .toList();
        }
    }

    Journals journals() {
        return journals;
    }

    @Override
    public boolean isUpToDate() {
        return true;
    }

    @Override
    public long lengthHeldOf(Segment segment) {
        return heldByPeer;
    }

    @Override
    public Format peersFormat() {
        return peersFormat;
    }

    @Override
    protected TontineClient connect(ClientConfig config, ReportListener listener) {
        return venue.connect(config, listener, () -> heard && messagesHeard-- > 0);
    }
}
