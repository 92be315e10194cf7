package dev.tontine.cli.archive;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.store.LogCursor;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.archive.store.Snapshot;
import dev.tontine.archive.store.Term;
import dev.tontine.cli.ExitStatus;
import dev.tontine.engine.Engine;
import dev.tontine.node.state.Exchange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tontine archive info}. */
@Command(name = "info", description = "Show a log's terms, snapshots, time span, sizes and versions.")
final class InfoCommand extends ArchiveSubcommand {
    @Parameters(paramLabel = "NODE_DIR", description = LogOptions.NODE_DIR)
    private Path path = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    int run(Notes notes) {
        NodeArchive archive = NodeArchive.open(path, notes);
        archive.faults().forEach(notes::note);
        archive.requireAllSegments();
        LogCursor first = archive.entriesFrom(archive.startPosition());
        String from = Moment.format(first.next() ? first.timeNs() : 0);
        String to = Moment.format(archive.lastTimeNs());
        if (json) {
            writeJson(archive, from, to);
        } else {
            writeText(archive, from, to);
        }
        return ExitStatus.OK;
    }

    private void writeText(NodeArchive archive, String from, String to) {
        long end = archive.endPosition();
        print(archive.name() + ": " + kindOf(archive)
                + archive.seal().map(seal -> " with seal " + seal).orElse(""));
        printf(
                "Log        positions %d to %d, %,d bytes%s",
                archive.startPosition(),
                end,
                end - archive.startPosition(),
                archive.startPosition() > 0 ? "; the rest is purged" : "");
        printf("Time span  %s to %s", from, to);
        printf(
                "Committed  %s",
                archive.confirmedPosition() == end
                        ? "all of it"
                        : "to position " + archive.confirmedPosition() + "; the tail is unconfirmed");
        printf(
                "Hashes     recorded up to event %d, at position %d",
                archive.lastCheckpoint().eventCount(), archive.lastCheckpoint().logPosition());
        printf(
                "Versions   this release reads log format %d and rules %d",
                Exchange.FORMAT_VERSION, Engine.RULES_VERSION);
        String termRow = "  %-6s %-14s %-31s %-7s %-7s %s";
        print("\nTerms");
        printf(termRow, "TERM", "POSITION", "BEGAN", "LEADER", "FORMAT", "RULES");
        for (Term term : archive.terms()) {
            archive.electionOf(term)
                    .ifPresentOrElse(
                            elected -> printf(
                                    termRow,
                                    term.id(),
                                    term.basePosition(),
                                    Moment.format(elected.term().timeNs()),
                                    elected.leader(),
                                    elected.formatVersion(),
                                    elected.rulesVersion()),
                            () -> printf(termRow, term.id(), term.basePosition(), "-", "-", "-", "-"));
        }
        String snapshotRow = "  %-6s %-14s %-31s %s";
        print(archive.snapshots().isEmpty() ? "\nNo snapshots" : "\nSnapshots");
        if (!archive.snapshots().isEmpty()) {
            printf(snapshotRow, "TERM", "POSITION", "TAKEN", "BYTES");
        }
        archive.snapshots()
                .forEach(each -> printf(
                        snapshotRow,
                        each.term().id(),
                        each.position(),
                        Moment.format(each.timeNs()),
                        archive.sizeOf(each)));
    }

    private void writeJson(NodeArchive archive, String from, String to) {
        printJson(out -> {
            out.writeStringField("kind", kindOf(archive));
            out.writeStringField("seal", archive.seal().orElse(null));
            out.writeNumberField("startPosition", archive.startPosition());
            out.writeNumberField("confirmedPosition", archive.confirmedPosition());
            out.writeNumberField("endPosition", archive.endPosition());
            out.writeStringField("firstTime", from);
            out.writeStringField("lastTime", to);
            out.writeArrayFieldStart("terms");
            for (Term term : archive.terms()) {
                writeTerm(term, archive.electionOf(term), out);
            }
            out.writeEndArray();
            out.writeArrayFieldStart("snapshots");
            for (Snapshot snapshot : archive.snapshots()) {
                out.writeStartObject();
                out.writeNumberField("term", snapshot.term().id());
                out.writeNumberField("position", snapshot.position());
                out.writeStringField("time", Moment.format(snapshot.timeNs()));
                out.writeNumberField("bytes", archive.sizeOf(snapshot));
                out.writeEndObject();
            }
            out.writeEndArray();
        });
    }

    private static void writeTerm(Term term, Optional<LogCursor.Election> election, JsonGenerator out)
            throws IOException {
        out.writeStartObject();
        out.writeNumberField("term", term.id());
        out.writeNumberField("position", term.basePosition());
        if (election.isPresent()) {
            out.writeStringField("time", Moment.format(election.get().term().timeNs()));
            out.writeNumberField("leader", election.get().leader());
            out.writeNumberField("formatVersion", election.get().formatVersion());
            out.writeNumberField("rulesVersion", election.get().rulesVersion());
        }
        out.writeEndObject();
    }

    private static String kindOf(NodeArchive archive) {
        if (archive.seal().isPresent()) {
            return "bundle";
        }
        return archive.isBackup() ? "backup" : "node";
    }
}
