package dev.tontine.engine.command;

/** Which code handles each type of command. */
final class Handlers {
    private final OrderCommands orders;
    private final ChangeCommands changes;
    private final BlockCommands blocks;
    private final CrossCommands crosses;
    private final OptionCommands options;
    private final MarketCommands market;
    private final DayCommands day;
    private final ListingCommands listings;
    private final FirmCommands firms;
    private final VenueCommands settings;
    private final Queries queries;

    Handlers(Command command, Rules rules, Refusals refusals) {
        orders = new OrderCommands(command, rules);
        changes = new ChangeCommands(command, rules);
        blocks = new BlockCommands(command, rules);
        crosses = new CrossCommands(command, rules);
        options = new OptionCommands(command, rules, refusals);
        market = new MarketCommands(command, rules);
        day = new DayCommands(command, rules);
        listings = new ListingCommands(command, rules);
        firms = new FirmCommands(command, rules);
        settings = new VenueCommands(command, rules);
        queries = new Queries(command, rules);
    }

    Handler of(CommandType type) {
        return switch (type) {
            case NEW_ORDER -> orders;
            case CANCEL -> changes::cancel;
            case REPLACE -> changes::replace;
            case AWAY_QUOTE -> market::awayQuote;
            case BLOCK -> blocks::enter;
            case COMMITMENT -> blocks::commit;
            case CROSS -> crosses::cross;
            case BASKET -> crosses::basket;
            case COMPLEX -> options::complex;
            case QUOTE -> options::quote;
            case QUERY_BOOK -> queries::book;
            case QUERY_ORDERS -> queries::orders;
            case TAPE -> market::tape;
            case NOTICE -> market::notice;
            case ROUTE_REPORT -> market::routeReport;
            case PHASE -> day::phase;
            case SCHEDULE -> day::schedule;
            case HALT -> () -> day.setHalted(true);
            case RESUME -> () -> day.setHalted(false);
            case LIFT -> day::lift;
            case CORRECT_CLOSE -> day::correctClose;
            case BUST -> day::bust;
            case LIST -> listings::list;
            case AMEND -> listings::amend;
            case FIRM -> firms::declare;
            case RISK_LIMITS -> firms::setRiskLimits;
            case RESTRICT_SYMBOL -> firms::restrictSymbol;
            case KILL_SWITCH -> firms::killSwitch;
            case MASS_CANCEL -> firms::massCancel;
            case LIMITS -> settings::setLimits;
            case ACTIVATE_RULES -> settings::activateRules;
        };
    }
}
