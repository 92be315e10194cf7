package dev.tontine.cli.archive;

import dev.tontine.archive.query.BookView;
import dev.tontine.archive.replay.Moment;
import dev.tontine.archive.replay.Replay;
import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.archive.store.NodeArchive;
import dev.tontine.archive.store.Notes;
import dev.tontine.engine.MarketState;
import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventFormat;
import dev.tontine.script.EventPrinter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tontine archive book}. */
@Command(
        name = "book",
        description = "Show the books, the NBBO and the short-sale restriction as they stood at a moment.")
final class BookCommand extends ArchiveSubcommand {
    @Mixin
    private LogOptions log = new LogOptions();

    @Option(
            names = "--at",
            paramLabel = LogOptions.WHEN,
            description = "The moment. The default is the end of the log.")
    private @Nullable String at;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Only this instrument.")
    private String symbol = "";

    @Option(names = "--json", description = "Print a market object for each instrument, and then its resting events.")
    private boolean json;

    @Override
    int run(Notes notes) {
        Name only = name("--symbol", symbol);
        NodeArchive archive = log.open(notes);
        Moment moment = log.to(archive, at);
        Replay.Outcome outcome = new Replay(archive, moment, moment).run(ReplayListener.SILENT);
        EventPrinter printer = new EventPrinter(json ? EventFormat.JSON : EventFormat.TEXT, out());
        BookView view = new BookView(outcome.exchange(), printer::print);
        if (!only.isEmpty() && view.market(only).isEmpty()) {
            throw new InputException(
                    InputException.quote(symbol) + " was not listed at position " + outcome.position());
        }
        if (outcome.position() == 0) {
            notes.note("the log starts after " + moment);
        } else if (!json) {
            print("# After position " + outcome.position() + ", at "
                    + Moment.format(outcome.exchange().timeNs())
                    + (outcome.position() > archive.confirmedPosition() ? " (unconfirmed)" : ""));
        }
        for (Name each : only.isEmpty() ? view.symbols() : List.of(only)) {
            MarketState market = view.market(each).orElseThrow();
            if (json) {
                writeJson(each, market, outcome);
            } else {
                print("\n" + each + ": " + BookView.describe(market)
                        + (market.restricted() ? "" : ", short-sale restriction off") + ", last sale "
                        + Prices.format(market.lastSale()) + ", prior close " + Prices.format(market.priorClose()));
            }
            view.listOrders(each);
            printer.flush();
        }
        return LogOptions.conclude(archive, outcome);
    }

    private void writeJson(Name instrument, MarketState market, Replay.Outcome outcome) {
        printJson(out -> {
            out.writeStringField("event", "market");
            out.writeStringField("symbol", instrument.toString());
            out.writeNumberField("position", outcome.position());
            out.writeStringField("time", Moment.format(outcome.exchange().timeNs()));
            out.writeStringField("phase", Words.of(market.phase()));
            out.writeStringField("halted", market.halted() ? "yes" : "no");
            out.writeStringField("nbb", Prices.format(market.nbb()));
            out.writeStringField("nbo", Prices.format(market.nbo()));
            out.writeStringField("restriction", market.restricted() ? "on" : "off");
            out.writeStringField("permitted-price", Prices.format(market.permittedPrice()));
            out.writeStringField("last-sale", Prices.format(market.lastSale()));
            out.writeStringField("close", Prices.format(market.priorClose()));
        });
    }
}
