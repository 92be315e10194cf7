package dev.tontine.engine.command;

/** Maps each type of command to its handler. */
final class Handlers {
    private final Command command;
    private final Rules rules;
    private final BlockCommands blocks;
    private final CrossCommands crosses;
    private final OptionCommands options;
    private final MarketCommands market;
    private final LimitCommands limits;
    private final DayCommands day;
    private final ListingCommands listings;
    private final FirmCommands firms;
    private final VenueCommands settings;
    private final Queries queries;

    Handlers(Command command, Rules rules, Rejects rejects) {
        this.command = command;
        this.rules = rules;
        blocks = new BlockCommands(command, rules);
        crosses = new CrossCommands(command, rules);
        options = new OptionCommands(command, rules, rejects);
        market = new MarketCommands(command, rules);
        limits = new LimitCommands(command, rules);
        day = new DayCommands(command, rules);
        listings = new ListingCommands(command, rules);
        firms = new FirmCommands(command, rules);
        settings = new VenueCommands(command, rules);
        queries = new Queries(command, rules);
    }

    Handler of(CommandType type) {
        return switch (type) {
            case NEW_ORDER -> new NewOrderCommand(command, rules);
            case CANCEL -> new CancelCommand(command, rules);
            case REPLACE -> new ReplaceCommand(command, rules);
            case AWAY_QUOTE -> new AwayQuoteCommand(command, rules);
            case BLOCK -> Handler.of(blocks::enter);
            case COMMITMENT -> Handler.of(blocks::commit);
            case CROSS -> Handler.of(crosses::cross);
            case BASKET -> Handler.of(crosses::basket);
            case COMPLEX -> Handler.of(options::complex);
            case QUOTE -> Handler.of(options::quote);
            case QUERY_BOOK -> Handler.of(queries::book);
            case QUERY_ORDERS -> Handler.of(queries::orders);
            case TAPE -> Handler.of(market::tape);
            case NOTICE -> Handler.of(market::notice);
            case BANDS -> Handler.of(limits::bands);
            case BREAKER -> Handler.of(limits::breaker);
            case ROUTE_REPORT -> Handler.of(market::routeReport);
            case PHASE -> Handler.of(day::phase);
            case SCHEDULE -> Handler.of(day::schedule);
            case HALT -> Handler.of(() -> day.setHalted(true));
            case RESUME -> Handler.of(() -> day.setHalted(false));
            case LIFT -> Handler.of(day::lift);
            case CORRECT_CLOSE -> Handler.of(day::correctClose);
            case BUST -> Handler.of(day::bust);
            case NULLIFY -> Handler.of(day::nullify);
            case LIST -> Handler.of(listings::list);
            case AMEND -> Handler.of(listings::amend);
            case FIRM -> Handler.of(firms::declare);
            case RISK_LIMITS -> Handler.of(firms::setRiskLimits);
            case RESTRICT_SYMBOL -> Handler.of(firms::restrictSymbol);
            case KILL_SWITCH -> Handler.of(firms::killSwitch);
            case MASS_CANCEL -> Handler.of(firms::massCancel);
            case LIMITS -> Handler.of(settings::setLimits);
            case ACTIVATE_RULES -> Handler.of(settings::activateRules);
        };
    }
}
