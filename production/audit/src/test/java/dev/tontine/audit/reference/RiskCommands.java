package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;

import dev.tontine.schema.CancelReason;
import dev.tontine.schema.Flag;
import dev.tontine.schema.KillSwitchDecoder;
import dev.tontine.schema.MassCancelDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RestrictSymbolDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SetRiskLimitsDecoder;
import dev.tontine.schema.Side;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Setting a firm's limits, and RSK-8 to RSK-10: the three ways of cancelling all that it has. */
final class RiskCommands {
    private static final int WIDEST_BAND_BPS = 100_000;

    private RiskCommands() {}

    static void setLimits(Venue venue, SetRiskLimitsDecoder command) {
        venue.checkFirm(command.firm());
        RiskLimits limits = venue.riskLimits(command.firm());
        long value =
                changed(limits.maxOrderValue, command.maxOrderValue(), SetRiskLimitsDecoder.maxOrderValueNullValue());
        long exposure = changed(limits.maxExposure, command.maxExposure(), SetRiskLimitsDecoder.maxExposureNullValue());
        long qty = changed(limits.maxOrderQty, command.maxOrderQty(), SetRiskLimitsDecoder.maxOrderQtyNullValue());
        long band = changed(limits.priceBandBps, command.priceBandBps(), SetRiskLimitsDecoder.priceBandBpsNullValue());
        long rate = changed(
                limits.maxOrdersPerSecond,
                command.maxOrdersPerSecond(),
                SetRiskLimitsDecoder.maxOrdersPerSecondNullValue());
        invalidIf(band > WIDEST_BAND_BPS, RejectDetail.SETTING);

        limits.maxOrderValue = value;
        limits.maxExposure = exposure;
        limits.maxOrderQty = (int) qty;
        limits.priceBandBps = (int) band;
        limits.maxOrdersPerSecond = (int) rate;
        limits.noShortSales =
                command.noShortSales() == Flag.NULL_VAL ? limits.noShortSales : command.noShortSales() == Flag.YES;
        venue.events.riskLimitsSet(command.firm(), limits);
    }

    private static long changed(long limit, long given, long absent) {
        invalidIf(given != absent && given < 0, RejectDetail.SETTING);
        return given == absent ? limit : given;
    }

    static void restrictSymbol(Venue venue, RestrictSymbolDecoder command) {
        Market market = venue.market(command.symbol());
        venue.checkFirm(command.firm());
        RiskLimits limits = venue.riskLimits(command.firm());
        if (command.state() == Flag.YES) {
            limits.restricted.add(market);
        } else {
            limits.restricted.remove(market);
        }
        venue.events.symbolRestricted(market, command.firm(), command.state());
    }

    static void killSwitch(Venue venue, KillSwitchDecoder command) {
        venue.checkFirm(command.firm());
        boolean thrown = command.state() == Flag.YES;
        venue.riskLimits(command.firm()).killed = thrown;
        venue.events.killSwitchSet(command.firm(), command.state());
        cancel(venue, command.firm(), it -> thrown, CancelReason.KILL_SWITCH, Rule.RSK_9);
    }

    static void massCancel(Venue venue, MassCancelDecoder command) {
        Market only = command.symbol().isEmpty() ? null : venue.market(command.symbol());
        venue.checkFirm(command.firm());
        Predicate<Venue.Located> chosen = it -> ComplexOrders.legsOf(it)
                        .anyMatch(leg -> (only == null || leg.market() == only)
                                && (command.side() == Side.NULL_VAL
                                        || leg.order().direction() == Direction.of(command.side())))
                && (command.login() == MassCancelDecoder.loginNullValue() || it.order().login == command.login());
        if (command.disconnected() == Flag.YES) {
            cancel(venue, command.firm(), chosen, CancelReason.DISCONNECT, Rule.RSK_10);
        } else {
            cancel(venue, command.firm(), chosen, CancelReason.USER, Rule.RSK_8);
        }
    }

    private static void cancel(
            Venue venue, String firm, Predicate<Venue.Located> chosen, CancelReason reason, Rule rule) {
        List<Venue.Located> going = venue.markets.values().stream()
                .flatMap(market -> market.interestOf(firm).map(order -> new Venue.Located(market, order)))
                .filter(chosen)
                .sorted(Comparator.comparingLong(it -> it.order().time))
                .toList();
        for (Venue.Located it : going) {
            if (it.market().commitments.contains(it.order())) {
                BlockFacility.removeCommitment(it.market(), it.order());
            } else {
                it.market().cancelAll(it.order(), reason, rule);
            }
        }
        going.stream().map(Venue.Located::market).distinct().forEach(Settling::settle);
    }
}
