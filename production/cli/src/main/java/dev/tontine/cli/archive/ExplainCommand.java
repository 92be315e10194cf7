package dev.tontine.cli.archive;

import dev.tontine.archive.explain.Explanation;
import dev.tontine.archive.fix.ClOrdIdSearch;
import dev.tontine.archive.query.EventFilter;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.input.InputException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive explain}. */
@Command(
        name = "explain",
        description = "Tell an order's life, or how a trade came about, with the rule behind each step.")
final class ExplainCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(
            names = "--order",
            paramLabel = "ID",
            description = "The order's id, or failing that its ClOrdID. A quote's sides are FIRM.bid and FIRM.ask.")
    private String order = "";

    @Option(
            names = {"--cl-ord-id", "--clordid"},
            paramLabel = "ID",
            description = "Any ClOrdID that the order has had in FIX, in place of its id.")
    private String clOrdId = "";

    @Option(names = "--firm", paramLabel = "FIRM", description = "The order's firm, if several have used the id.")
    private String firm = "";

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "The order's instrument, if the id is in several.")
    private String symbol = "";

    @Option(names = "--trade", paramLabel = "N", description = "The trade's number, in place of an order.")
    private @Nullable Long trade;

    @Option(
            names = "--from",
            paramLabel = LogOptions.WHEN,
            description =
                    "Look only from here, starting at the nearest snapshot: give a moment before the order was sent.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = LogOptions.WHEN, description = "Stop after this.")
    private @Nullable String to;

    @Override
    int run(Notes notes) {
        EventFilter filter =
                new EventFilter(name("--symbol", symbol), name("--firm", firm), name("--order", order + clOrdId));
        if (trade == null ? order.isEmpty() == clOrdId.isEmpty() : !filter.equals(EventFilter.ALL)) {
            throw new InputException(
                    "give either --order ID or --cl-ord-id ID, with --firm or --symbol if need be, or --trade N");
        }
        NodeArchive archive = log.open(notes);
        Replay replay = new Replay(archive, log.from(archive, from), log.to(archive, to));
        if (trade != null) {
            return LogOptions.conclude(archive, Explanation.ofTrade(replay, trade, this::print));
        }
        Optional<Replay.Outcome> byId =
                order.isEmpty() ? Optional.empty() : Explanation.ofAny(replay, List.of(filter), this::print);
        return LogOptions.conclude(archive, byId.orElseGet(() -> explainClOrdId(replay, filter)));
    }

    private Replay.Outcome explainClOrdId(Replay replay, EventFilter named) {
        ClOrdIdSearch search = new ClOrdIdSearch(named.order().toString(), named.firm());
        Replay.Outcome outcome = replay.run(search);
        if (search.uses().isEmpty()) {
            throw Explanation.noOrder(replay, named);
        }
        search.uses().forEach(use -> print(use.sentence() + "\n"));
        List<EventFilter> orders = search.uses().stream()
                .filter(use -> !use.orderId().isEmpty())
                .map(use -> new EventFilter(named.symbol(), use.sender().actor().firm(), use.orderId()))
                .distinct()
                .toList();
        return Explanation.ofAny(replay, orders, this::print).orElse(outcome);
    }
}
