package dev.tontine.flows;

import dev.tontine.schema.Phase;
import dev.tontine.schema.TriggerDay;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;

/**
 * An endless, seeded stream of simulated commands.
 *
 * <p>The first {@link #setUpCommands} commands declare its firms and list its instruments. Given the venue's events, it aims cancels, replaces, route reports and busts at real orders and trades. Events may come late, and may include other flows' events;
 * each should come once. With no events it still keeps few orders live, but leaves routes unanswered. Many
 * commands are rejected in the ordinary course of things, as when a cancel races a fill. It is not thread-safe.
 */
public final class Flow {
    private static final int MAX_OPEN_ROUTES = 12;

    private final FlowSettings settings;
    private final SeededRandom random;
    private final Universe universe;
    private final LiveOrders orders;
    private final OrderCommands orderCommands;
    private final EquityCommands equityCommands;
    private final AwayMarkets awayMarkets;
    private final OperatorCommands operatorCommands;
    private final Listings listings;
    private final WeightedChoice<Supplier<FlowCommand>> actions;
    private final Queue<FlowCommand> setUp;
    private final int setUpCommands;

    public Flow(FlowSettings settings) {
        this.settings = settings;
        random = new SeededRandom(settings.seed());
        universe = new Universe(random, settings);
        orders = new LiveOrders(universe);
        orderCommands = new OrderCommands(random, universe, orders, settings.profile());
        equityCommands = new EquityCommands(random, universe, orders);
        awayMarkets = new AwayMarkets(random, universe, orders);
        operatorCommands = new OperatorCommands(random, universe, orders);
        listings = new Listings(random, universe, settings.profile());
        setUp = new ArrayDeque<>(listings.setUp());
        setUpCommands = setUp.size();
        actions = new WeightedChoice<>(random);
        addActions();
    }

    private void addActions() {
        Profile profile = settings.profile();
        actions.add(130, orderCommands::newOrder)
                .add(16, orderCommands::cancel)
                .add(24, orderCommands::replace)
                .add(2, operatorCommands::queryBook);
        if (profile != Profile.PLAIN) {
            actions.add(30, awayMarkets::quote).add(14, awayMarkets::routeReport);
            actions.add(1, operatorCommands::halt)
                    .add(1, operatorCommands::bust)
                    .add(2, listings::amend);
        }
        if (profile.hasEquityRules()) {
            actions.add(4, equityCommands::cross).add(2, awayMarkets::tape).add(1, awayMarkets::restrictionNotice);
            actions.add(4, operatorCommands::lift).add(2, () -> operatorCommands.correctClose(TriggerDay.TODAY));
        }
        if (profile.hasOptions()) {
            OptionCommands optionCommands = new OptionCommands(random, universe, orders);
            actions.add(35, optionCommands::quote).add(8, optionCommands::complex);
        }
        if (profile.hasBlocks()) {
            actions.add(profile == Profile.BLOCKS ? 50 : 20, equityCommands::block)
                    .add(6, equityCommands::commitment);
        }
        if (universe.hasRules2) {
            PriceLimitCommands limits = new PriceLimitCommands(random, universe);
            actions.add(9, limits::bands)
                    .add(2, operatorCommands::nullify)
                    .add(2, () -> operatorCommands.correctClose(TriggerDay.PREVIOUS));
            actions.add(settings.changesPhase() ? 1 : 0, limits::breakerOrSchedule);
        }
        if (settings.riskControls() != RiskControls.NONE) {
            boolean strict = settings.riskControls() == RiskControls.STRICT;
            actions.add(strict ? 12 : 4, new RiskCommands(random, universe, strict)::next);
        }
    }

    /** The firms that the flow's traders act for. */
    public List<String> firms() {
        return universe.firms;
    }

    /** The symbols that the flow lists. */
    public List<String> symbols() {
        return universe.all.stream().map(instrument -> instrument.symbol).toList();
    }

    /** How many commands at the start are an operator's set-up, which must be applied before any that follow. */
    public int setUpCommands() {
        return setUpCommands;
    }

    /** Takes one or more whole events, end to end. */
    public void onEvents(DirectBuffer buffer, int offset, int length) {
        orders.onEvents(buffer, offset, length);
    }

    /** Generates the next command, given the venue's approximate time in nanoseconds since 1970. */
    public FlowCommand next(long nowNs) {
        universe.nowNs = nowNs;
        return next();
    }

    /** Generates the next command, at the venue time last given. */
    public FlowCommand next() {
        if (!setUp.isEmpty()) {
            return setUp.remove();
        }
        random.startCommand(settings.faultyPercent());
        if (random.percent(8)) {
            universe.instrument().drift();
        }
        if (orders.live.size() >= settings.maxLiveOrders()) {
            return orderCommands.cancel(false);
        }
        if (orders.routes.size() > MAX_OPEN_ROUTES) {
            return awayMarkets.routeReport();
        }
        if (settings.changesPhase() && settings.profile() != Profile.PLAIN && isPhaseChangeDue()) {
            return operatorCommands.changePhase();
        }
        if (random.percent(4) && universe.all.stream().anyMatch(instrument -> instrument.halted)) {
            return operatorCommands.resume();
        }
        if (universe.hasRules2 && orders.phase == Phase.CLOSED && random.percent(25)) {
            return listings.amendWhileClosed();
        }
        boolean takesBaskets = orders.phase == Phase.CLOSED || (random.makesMistake() && random.percent(10));
        return takesBaskets && settings.profile().hasEquityRules() && random.percent(25)
                ? equityCommands.basket()
                : actions.pick().get();
    }

    /** Most of the flow falls in the core session. */
    private boolean isPhaseChangeDue() {
        int meanCommands = switch (orders.phase) {
            case CORE -> 250;
            case CLOSED -> 5;
            default -> 25;
        };
        return random.between(1, meanCommands) == 1;
    }
}
