package dev.tontine.drills.check;

import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.DamageException;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.drills.check.Verdict.Problem;
import dev.tontine.drills.fix.FixCheck;
import dev.tontine.drills.load.Journal;
import dev.tontine.drills.load.Journal.Entry;
import dev.tontine.drills.load.LoadLogin;
import dev.tontine.server.ServerLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs every {@link Check} on the journals of a finished load and the nodes' logs. It changes neither. */
public final class Checker {
    private final Path journals;
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, Hashes> hashes = new LinkedHashMap<>();
    private Supplier<FixCheck> fix = FixCheck::ofNoFirms;
    private boolean hasLog;
    private long trades;

    /** Starts with the journals in a directory. Give it each node's log, then ask for the {@link #verdict}. */
    public Checker(Path journals) {
        this.journals = journals;
    }

    /** Also compares each log that is added from now on with what the FIX firms sent and received. */
    public void withFix(Supplier<FixCheck> checks) {
        fix = checks;
    }

    /** Replays the log in a node's directory, or in a copy of one, and compares it with the journals. */
    public Checker withNodeDirectory(Path dir) {
        return withLog(String.valueOf(dir.getFileName()), listener -> replay(dir, listener));
    }

    /** Compares the time of each answer with the times at which the instrumented nodes synced its log entry. */
    public Checker withSyncsOf(Path clusterDir, Path nodeDir) {
        MajorityCheck.breachesIn(nodeDir, clusterDir, journals)
                .forEach(sentence -> problems.add(new Problem(Check.MAJORITY, sentence)));
        return this;
    }

    /** Adds the hashes that a running node showed once the load had finished. */
    public Checker withHashes(String node, Hashes shown) {
        hashes.put(node, shown);
        return this;
    }

    /**
     * Finishes the checks.
     *
     * @throws IllegalStateException if no log was added
     */
    public Verdict verdict() {
        if (!hasLog) {
            throw new IllegalStateException("there is no log to check the journals against");
        }
        List<Problem> all = new ArrayList<>(problems);
        for (LoadLogin login : LoadLogin.values()) {
            checkAnswers(login).ifPresent(fault -> all.add(new Problem(Check.ANSWERS, login.login() + ": " + fault)));
        }
        if (Set.copyOf(hashes.values()).size() > 1) {
            hashes.forEach((source, each) -> all.add(new Problem(Check.HASHES, source + " has " + each)));
        }
        FixCheck firms = fix.get();
        return new Verdict(
                List.copyOf(all),
                count(Journal.COMMANDS) + firms.requests(),
                count(Journal.REPORTS) + firms.reports(),
                trades);
    }

    /** Adds a log, as a function that replays it from the start to a listener. */
    Checker withLog(String node, Function<ReplayListener, Hashes> replay) {
        hasLog = true;
        try (LogInspection inspection = new LogInspection(journals, fix.get())) {
            try {
                hashes.put("the replay of " + node, replay.apply(inspection));
            } catch (RuntimeException e) {
                problems.add(new Problem(Check.HASHES, node + " does not replay: " + ServerLog.describe(e)));
            }
            inspection.finish().forEach(each -> problems.add(new Problem(each.check(), node + ", " + each.sentence())));
            trades = Math.max(trades, inspection.trades());
        }
        return this;
    }

    /** The replay itself compares each hash that the live node recorded on the way. */
    private static Hashes replay(Path dir, ReplayListener listener) {
        Replay.Outcome end =
                Replay.fromFirstEvent(NodeArchive.open(dir), Moment.END).run(listener);
        end.difference().ifPresent(difference -> {
            throw new DamageException(difference);
        });
        return Hashes.of(end.exchange().engine());
    }

    private Optional<String> checkAnswers(LoadLogin login) {
        try (Journal.Reader sent = Journal.COMMANDS.read(journals, login);
                DeliveryComparison answers =
                        new DeliveryComparison("the answer to command", Journal.ANSWERS.read(journals, login))) {
            for (Optional<Entry> command = sent.next(); command.isPresent(); command = sent.next()) {
                answers.onDue(Entry.ofAnswer(command.get().number()));
            }
            return answers.finish();
        }
    }

    private long count(Journal journal) {
        return Arrays.stream(LoadLogin.values())
                .mapToLong(login -> journal.size(journals, login))
                .sum();
    }
}
