package dev.tontine.drills.check;

import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.drills.inject.SyncJournal;
import dev.tontine.drills.load.Journal;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.local.LocalCluster;
import dev.tontine.node.state.Sender;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;

/** Finds the commands that were answered before a majority of the nodes had synced their entries. */
public final class MajorityCheck implements ReplayListener, AutoCloseable {
    private final Map<String, Journal.Reader> answerTimes = new HashMap<>();
    private final Map<String, String> breaches = new TreeMap<>();
    private final List<SyncJournal.Reader> disks;
    private final LogCursor entries;
    private final long[] syncedNs = new long[LocalCluster.NODES];

    private MajorityCheck(NodeArchive log, Path clusterDir, Path journals) {
        entries = log.entriesFrom(0);
        disks = IntStream.range(0, LocalCluster.NODES)
                .mapToObj(node -> new SyncJournal.Reader(clusterDir, node))
                .toList();
        for (LoadLogin login : LoadLogin.values()) {
            answerTimes.put(login.login(), Journal.ANSWER_TIMES.read(journals, login));
        }
    }

    /** Describes each client's first command in a node's log that was answered too early. */
    public static List<String> breachesIn(Path nodeDir, Path clusterDir, Path journals) {
        NodeArchive log = NodeArchive.open(nodeDir);
        try (MajorityCheck check = new MajorityCheck(log, clusterDir, journals)) {
            Replay.of(log).run(check);
            return List.copyOf(check.breaches.values());
        }
    }

    @Override
    public void onEntry(long position, long timeNs, boolean confirmed) {
        entries.next();
        for (int node = 0; node < syncedNs.length; node++) {
            syncedNs[node] = disks.get(node).syncedNs(position, entries.checksum());
        }
    }

    @Override
    public void onCommand(Sender sender, long request, long timeNs, DirectBuffer command, int offset, int length) {
        Journal.Reader answers = answerTimes.get(sender.login());
        if (answers != null) {
            answers.next().ifPresent(answer -> requireMajority(sender.login(), request, answer.fingerprint()));
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(answerTimes.values());
        CloseHelper.closeAll(disks);
    }

    private void requireMajority(String login, long request, long answeredNs) {
        int holders = 0;
        for (long ns : syncedNs) {
            holders += ns <= answeredNs ? 1 : 0;
        }
        if (holders <= LocalCluster.NODES / 2) {
            breaches.putIfAbsent(
                    login,
                    login + ": command " + request + " was answered when " + holders + " of the nodes had synced its"
                            + " entry, at log position " + entries.position());
        }
    }
}
