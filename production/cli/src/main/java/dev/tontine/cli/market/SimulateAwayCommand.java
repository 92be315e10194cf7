package dev.tontine.cli.market;

import dev.tontine.desk.DeskLogin;
import dev.tontine.drills.away.SimulatedAwayMarket;
import dev.tontine.drills.away.SimulatedPrice;
import dev.tontine.input.InputException;
import dev.tontine.local.LocalCluster;
import dev.tontine.schema.text.Prices;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tontine simulate-away}. */
@Command(
        name = "simulate-away",
        description = "Send a cluster simulated away quotes and trades, and answer its routes.",
        footer = {
            "",
            "It uses the cluster's feed and router logins, and withdraws its quotes when it stops.",
            "",
            "Examples:",
            "  tontine simulate-away --cluster venue XYZ=22.50",
            "  tontine simulate-away --cluster venue --seconds 60 XYZ=22.50 XYZ-C25=1.50/0.05"
        })
public final class SimulateAwayCommand implements Runnable {
    private static final Pattern INSTRUMENT = Pattern.compile("(.+)=\\$?([^=/]+)(?:/\\$?([^=/]+))?");
    private static final int MAX_STEPS_PER_SECOND = 1000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "SYMBOL=PRICE[/TICK]",
            description = "A listed instrument and the price to quote around. An option needs its tick.")
    private List<String> instruments = new ArrayList<>();

    @Option(names = "--cluster", required = true, paramLabel = "DIR", description = "The cluster's directory.")
    private Path dir = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the quotes and fills. The default is 1.")
    private long seed = 1;

    @Option(names = "--rate", paramLabel = "N", description = "Price steps a second, 1 to 1000. The default is 10.")
    private int stepsPerSecond = 10;

    @Option(names = "--bands", description = "Also send Limit Up-Limit Down bands around each stock's price.")
    private boolean bands;

    @Mixin
    private TimeLimit timeLimit = new TimeLimit();

    @Override
    public void run() {
        if (stepsPerSecond < 1 || stepsPerSecond > MAX_STEPS_PER_SECOND) {
            throw new InputException("--rate must be from 1 to " + MAX_STEPS_PER_SECOND);
        }
        List<SimulatedPrice> prices =
                instruments.stream().map(SimulateAwayCommand::parse).toList();
        timeLimit.run(keepRunning -> simulate(prices, keepRunning));
    }

    private void simulate(List<SimulatedPrice> prices, BooleanSupplier keepRunning) {
        PrintWriter out = spec.commandLine().getOut();
        LocalCluster cluster = DeskLogin.runningIn(dir);
        Duration interval = Duration.ofSeconds(1).dividedBy(stepsPerSecond);
        SimulatedAwayMarket market =
                new SimulatedAwayMarket(cluster.login("feed"), cluster.login("router"), seed, interval);
        try (market) {
            if (bands) {
                market.sendBands();
            }
            for (SimulatedPrice price : prices) {
                market.moveTo(price);
                out.println(
                        "Simulated venues quote " + price.symbol() + " around " + Prices.format(price.priceMicros()));
            }
            market.runWhile(keepRunning);
        }
        SimulatedAwayMarket.Totals totals = market.totals();
        out.println("Simulated " + totals.quotes() + " quotes and " + totals.tapeTrades() + " trades, and answered "
                + totals.routes() + " routes with " + totals.sharesFilled() + " shares filled");
    }

    private static SimulatedPrice parse(String text) {
        Matcher parts = INSTRUMENT.matcher(text);
        if (!parts.matches()) {
            throw new InputException("'" + text + "' is not a symbol and a price, such as XYZ=22.50");
        }
        try {
            long price = Prices.parse(parts.group(2));
            return parts.group(3) == null
                    ? SimulatedPrice.ofStock(parts.group(1), price)
                    : new SimulatedPrice(parts.group(1), price, Prices.parse(parts.group(3)));
        } catch (IllegalArgumentException e) {
            throw new InputException(text + ": " + e.getMessage());
        }
    }
}
