package dev.tontine.flows;

import dev.tontine.schema.Phase;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;

/**
 * An endless, seeded stream of simulated commands.
 *
 * <p>The first {@link #setUpCommands} declare its firms and list its instruments. Give it the venue's events and it aims
 * cancels, replaces, route reports and busts at live things. They may come late, and may include other flows' events;
 * each should come once. It keeps its orders few even with no events at all, but routes then go unanswered. Many
 * commands are rejected in the ordinary course of things, as when a cancel races a fill. It is not thread-safe.
 */
public final class Flow {
    private static final int MAX_OPEN_ROUTES = 12;

    private final FlowSettings settings;
    private final SeededRandom dice;
    private final Universe cast;
    private final LiveOrders ledger;
    private final OrderCommands traders;
    private final EquityCommands equityDesk;
    private final AwayMarkets awayMarkets;
    private final OperatorCommands operations;
    private final Listings listings;
    private final WeightedChoice<Supplier<FlowCommand>> actions;
    private final Queue<FlowCommand> setUp;
    private final int setUpCommands;

    public Flow(FlowSettings settings) {
        this.settings = settings;
        dice = new SeededRandom(settings.seed());
        cast = new Universe(dice, settings);
        ledger = new LiveOrders(cast);
        traders = new OrderCommands(dice, cast, ledger, settings.profile());
        equityDesk = new EquityCommands(dice, cast, ledger);
        awayMarkets = new AwayMarkets(dice, cast, ledger);
        operations = new OperatorCommands(dice, cast, ledger);
        listings = new Listings(dice, cast, settings.profile());
        setUp = new ArrayDeque<>(listings.setUp());
        setUpCommands = setUp.size();
        actions = new WeightedChoice<>(dice);
        addActions();
    }

    private void addActions() {
        Profile profile = settings.profile();
        actions.add(130, traders::newOrder)
                .add(16, traders::cancel)
                .add(24, traders::replace)
                .add(2, operations::queryBook);
        if (profile != Profile.PLAIN) {
            actions.add(30, awayMarkets::quote).add(14, awayMarkets::routeReport);
            actions.add(1, operations::halt).add(1, operations::bust).add(2, listings::amend);
        }
        if (profile.hasEquityRules()) {
            actions.add(4, equityDesk::cross).add(2, awayMarkets::tape).add(1, awayMarkets::restrictionNotice);
            actions.add(4, operations::lift).add(2, operations::correctClose);
        }
        if (profile.hasOptions()) {
            OptionCommands optionsDesk = new OptionCommands(dice, cast, ledger);
            actions.add(35, optionsDesk::quote).add(8, optionsDesk::complex);
        }
        if (profile.hasBlocks()) {
            actions.add(profile == Profile.BLOCKS ? 50 : 20, equityDesk::block).add(6, equityDesk::commitment);
        }
        if (cast.hasRules2) {
            PriceLimitCommands limits = new PriceLimitCommands(dice, cast);
            actions.add(9, limits::bands).add(2, operations::nullify).add(2, operations::correctEarlierClose);
            actions.add(settings.changesPhase() ? 1 : 0, limits::breakerOrSchedule);
        }
        if (settings.riskControls() != RiskControls.NONE) {
            boolean strict = settings.riskControls() == RiskControls.STRICT;
            actions.add(strict ? 12 : 4, new RiskCommands(dice, cast, strict)::next);
        }
    }

    /** The firms that its traders act for. */
    public List<String> firms() {
        return cast.firms;
    }

    /** The instruments that it lists. */
    public List<String> symbols() {
        return cast.all.stream().map(instrument -> instrument.symbol).toList();
    }

    /** How many commands at the start are an operator's set-up, which must be applied before any that follow. */
    public int setUpCommands() {
        return setUpCommands;
    }

    /** Takes one or more whole events, end to end. */
    public void onEvents(DirectBuffer buffer, int offset, int length) {
        ledger.onEvents(buffer, offset, length);
    }

    /** Generates the next command, for a venue whose time is about this, in nanoseconds since 1970. */
    public FlowCommand next(long nowNs) {
        cast.nowNs = nowNs;
        return next();
    }

    /** Generates the next command. */
    public FlowCommand next() {
        if (!setUp.isEmpty()) {
            return setUp.remove();
        }
        dice.startCommand(settings.faultyPercent());
        if (dice.percent(8)) {
            cast.instrument().drift();
        }
        if (ledger.live().size() >= settings.maxLiveOrders()) {
            return traders.cancel(false);
        }
        if (ledger.routes.size() > MAX_OPEN_ROUTES) {
            return awayMarkets.routeReport();
        }
        if (settings.changesPhase() && settings.profile() != Profile.PLAIN && isTimeToMoveOn()) {
            return operations.changePhase();
        }
        if (dice.percent(4) && cast.all.stream().anyMatch(instrument -> instrument.halted)) {
            return operations.resume();
        }
        if (cast.hasRules2 && ledger.phase == Phase.CLOSED && dice.percent(25)) {
            return listings.refit();
        }
        boolean takesBaskets = ledger.phase == Phase.CLOSED || (dice.slips() && dice.percent(10));
        return takesBaskets && settings.profile().hasEquityRules() && dice.percent(25)
                ? equityDesk.basket()
                : actions.pick().get();
    }

    /** Most of the flow falls in the core session. */
    private boolean isTimeToMoveOn() {
        int meanCommands = switch (ledger.phase) {
            case CORE -> 250;
            case CLOSED -> 5;
            default -> 25;
        };
        return dice.between(1, meanCommands) == 1;
    }
}
