package dev.tontine.cli.archive;

import dev.tontine.archive.explain.Explanation;
import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.script.input.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive explain}. */
@Command(
        name = "explain",
        description = "Tell an order's life, or how a trade came about, with the rule behind each step.")
final class ExplainCommand extends Tool {
    @Mixin
    private Source source = new Source();

    @Option(names = "--order", paramLabel = "ID", description = "The order. A quote's sides are FIRM.bid and FIRM.ask.")
    private String order = "";

    @Option(names = "--firm", paramLabel = "FIRM", description = "The order's firm, if several have used the id.")
    private String firm = "";

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "The order's instrument, if the id is in several.")
    private String symbol = "";

    @Option(names = "--trade", paramLabel = "N", description = "The trade's number, in place of an order.")
    private @Nullable Long trade;

    @Option(
            names = "--from",
            paramLabel = Source.WHEN,
            description =
                    "Look only from here, starting at the nearest snapshot: give a moment before the order was sent.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = Source.WHEN, description = "Stop after this.")
    private @Nullable String to;

    @Override
    int run(Notes notes) {
        EventFilter filter = new EventFilter(name("--symbol", symbol), name("--firm", firm), name("--order", order));
        if (trade == null ? order.isEmpty() : !filter.equals(EventFilter.ALL)) {
            throw new InputException("give either --order ID, with --firm or --symbol if need be, or --trade N");
        }
        NodeArchive archive = source.open(notes);
        Replay replay = new Replay(archive, source.from(archive, from), source.to(archive, to));
        return Source.conclude(
                archive,
                trade == null
                        ? Explanation.ofOrder(replay, filter, this::print)
                        : Explanation.ofTrade(replay, trade, this::print));
    }
}
