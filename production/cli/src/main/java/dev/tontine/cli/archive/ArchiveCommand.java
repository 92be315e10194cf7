package dev.tontine.cli.archive;

import picocli.CommandLine.Command;

/** {@code tontine archive}. */
@Command(
        name = "archive",
        description = "Replay, explain, audit, verify, export, back up, restore or purge a node's log.",
        subcommands = {
            InfoCommand.class,
            ReplayCommand.class,
            BookCommand.class,
            ExplainCommand.class,
            AuditCommand.class,
            WhatIfCommand.class,
            VerifyCommand.class,
            ExportCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            PurgeCommand.class,
            JournalsCommand.class
        },
        footer = {
            "",
            "Only backup, restore and purge write to a node's files or need a cluster.",
            "Exit status: 0; 1 for findings, or hashes or nodes that differ; 2 for a wrong folder or unreadable input.",
            "",
            "Examples:",
            "  tontine archive replay venue/node-0 --symbol XYZ --from 14:30",
            "  tontine archive explain venue/node-0 --order s1",
            "  tontine archive audit venue/node-0 --html audit.html",
            "  tontine archive verify venue"
        })
public final class ArchiveCommand {}
