package dev.tontine.engine.command;

import dev.tontine.engine.book.AwayVenue;
import dev.tontine.engine.book.Instrument;
import dev.tontine.engine.book.Order;
import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Routes;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.Flag;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RestrictionNoticeDecoder;
import dev.tontine.schema.RouteReportDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.TapeTradeDecoder;
import org.jspecify.annotations.Nullable;

/** The feed's and the router's commands about other venues: the tape, short-sale notices and route reports. */
final class MarketCommands {
    private static final Rejection LISTED_HERE = Rejects.notAllowed(RejectDetail.LISTED_HERE, Rule.SHO_2);
    private static final Rejection NO_ROUTE = Rejection.invalid(RejectDetail.ROUTE, Rule.ORD_9);

    private final Command command;
    private final Rules rules;

    private final TapeTradeDecoder tape = new TapeTradeDecoder();
    private final RestrictionNoticeDecoder notice = new RestrictionNoticeDecoder();
    private final RouteReportDecoder report = new RouteReportDecoder();

    MarketCommands(Command command, Rules rules) {
        this.command = command;
        this.rules = rules;

        tape.wrap(command.body, 0, TapeTradeDecoder.BLOCK_LENGTH, TapeTradeDecoder.SCHEMA_VERSION);
        notice.wrap(command.body, 0, RestrictionNoticeDecoder.BLOCK_LENGTH, RestrictionNoticeDecoder.SCHEMA_VERSION);
        report.wrap(command.body, 0, RouteReportDecoder.BLOCK_LENGTH, RouteReportDecoder.SCHEMA_VERSION);
    }

    @Nullable
    Rejection tape() {
        Instrument instrument = command.instrument();
        if (instrument == null) {
            return Rejection.UNKNOWN_SYMBOL;
        }
        Rejection rejection = Values.checkPriced(tape.qty(), tape.price(), Side.SELL);
        if (rejection == null) {
            rules.events.market.tapePrinted(instrument, tape.price(), tape.qty());
            rules.fills.onTape(instrument, tape.price(), tape.qty());
            rules.restingOrders.repriceAndMatch(instrument);
        }
        return rejection;
    }

    @Nullable
    Rejection notice() {
        Instrument equity = command.instrument();
        if (equity == null) {
            return Rejection.UNKNOWN_SYMBOL;
        } else if (equity.option || !Values.isFlag(notice.state())) {
            return equity.option ? Rejects.WRONG_KIND : Rejects.BAD_SETTING;
        } else if (!equity.settings.listedAway) {
            return LISTED_HERE;
        }
        if (rules.period.onNotice(equity, notice.state() == Flag.YES)) {
            if (equity.isShortSaleRestricted()) {
                rules.repricer.onTrigger(equity);
            } else {
                rules.incomingOrders.releaseRepriced(equity);
            }
        }
        rules.restingOrders.repriceAndMatch(equity);
        return null;
    }

    @Nullable
    Rejection routeReport() {
        Order order = command.order();
        if (order == null) {
            return Rejection.UNKNOWN_ORDER;
        }
        AwayVenue venue = command.awayVenueAt(RouteReportDecoder.venueEncodingOffset());
        Routes routes = order.routes();
        Routes.Route route = venue == null || routes == null ? null : routes.oldestTo(venue.name);
        if (route == null) {
            return NO_ROUTE;
        }
        long price = Values.orElse(report.price(), route.price);
        if (report.filled() < 0 || report.filled() > route.qty) {
            return Rejection.invalid(RejectDetail.QTY);
        } else if (!Price.isValid(price) || !order.side.other.isWithin(price, route.price)) {
            return Rejection.invalid(RejectDetail.PRICE);
        }
        int returned = rules.router.answer(order, route, report.filled(), price);
        if (returned > 0) {
            rules.incomingOrders.retake(order, returned, Rule.ORD_9);
        } else {
            rules.venue.orders.update(order);
        }
        rules.restingOrders.repriceAndMatch(order.instrument);
        return null;
    }
}
