package dev.tontine.archive.fix;

import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.gateway.journal.Journals;
import dev.tontine.gateway.ledger.HeapBudget;
import dev.tontine.gateway.replica.Replica;
import dev.tontine.gateway.replica.SessionName;
import dev.tontine.gateway.replica.Storage;
import dev.tontine.gateway.session.Clocks;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/** Brings a stopped gateway's journals up to the end of a log, for when neither gateway has a session's reports. */
public final class JournalRebuild implements ReplayListener, AutoCloseable {
    private final Map<Sender, Replica> replicas = new LinkedHashMap<>();
    private final ExpandableArrayBuffer report = new ExpandableArrayBuffer();
    private final Storage storage;
    private long timeNs;

    /** The replay must start at the venue's first event. */
    public JournalRebuild(Journals journals) {
        storage = new Storage(
                journals, HeapBudget.ofThisProcess(), Clocks.SYSTEM, Storage.Cadence.DEFAULT, Runnable::run);
    }

    public List<String> logins() {
        return replicas.keySet().stream().map(Sender::login).toList();
    }

    @Override
    public void onEntry(long position, long entryTimeNs, boolean confirmed) {
        timeNs = entryTimeNs;
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {
        replicas.computeIfAbsent(sender, this::open);
    }

    @Override
    public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
        Replica replica = replicas.get(login);
        if (replica != null && number > replica.lastReport()) {
            if (number > replica.lastReport() + 1) {
                // Reports from before a login's first note are not part of its FIX session.
                replica.skipTo(number - 1, true);
            }
            report.putLong(Framing.REPORT_REQUEST_OFFSET, request, Framing.ORDER);
            report.putLong(Framing.REPORT_TIME_OFFSET, timeNs, Framing.ORDER);
            report.putBytes(Framing.REPORT_EVENT_OFFSET, event, offset, length);
            replica.append(report, 0, Framing.REPORT_EVENT_OFFSET + length);
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(replicas.values());
    }

    private Replica open(Sender sender) {
        LoginRole role = LoginRole.valueOf(sender.actor().role().name());
        Replica replica = new Replica(
                storage,
                new SessionName(sender.login(), role, sender.actor().firm().toString()));
        replica.follow(Integer.MAX_VALUE);
        replica.startWriting();
        return replica;
    }
}
