package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.audit.reference.Refusal.refuseIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.DeclareFirmDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.Guarantee;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.Listing;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.Rule;
import dev.tontine.schema.SelfTradeReach;
import dev.tontine.schema.TickTable;
import java.util.List;
import java.util.stream.Stream;

/** GEN-9: firms, instruments and the book query. */
final class Administration {
    /** A listing ends with the same fields as an amendment. */
    private static final int SETTINGS_SHIFT =
            ListInstrumentDecoder.dmmEncodingOffset() - AmendInstrumentDecoder.dmmEncodingOffset();

    private Administration() {}

    static void declare(Venue venue, DeclareFirmDecoder command) {
        boolean marketMaker = command.marketMaker() == Flag.NULL_VAL
                ? venue.isMarketMaker(command.firm())
                : command.marketMaker() == Flag.YES;
        venue.marketMakerByFirm.put(command.firm(), marketMaker);
        venue.events.firmSet(command.firm(), marketMaker);
    }

    static void list(Venue venue, ListInstrumentDecoder command) {
        Market market = new Market(venue, command.symbol(), command.kind());
        Settings settings = Settings.of(new AmendInstrumentDecoder()
                .wrap(command.buffer(), command.offset() + SETTINGS_SHIFT, AmendInstrumentDecoder.BLOCK_LENGTH, 0));
        settings.check(market);
        boolean forOptions = !command.underlying().isEmpty()
                || command.expiry() > 0
                || (venue.rulesVersion == 1 && command.tick() != TickTable.NULL_VAL);
        invalidIf(venue.rulesVersion == 1 && command.tick() == TickTable.HALF_PENNY, RejectDetail.SETTING);
        invalidIf(market.isEquity() ? forOptions : command.listed() != Listing.NULL_VAL, RejectDetail.KIND);
        boolean optionTicks = !market.isEquity() && command.tick() != TickTable.HALF_PENNY;
        EquitySettings added = new EquitySettings(
                command.lot(),
                optionTicks ? TickTable.NULL_VAL : command.tick(),
                command.ccsReach(),
                command.freezeSeconds(),
                command.collarPercent());
        added.check(market);
        if (command.priorClose() != ABSENT) {
            Checks.price(command.priorClose());
        }
        refuseIf(venue.markets.containsKey(market.symbol), RejectReason.DUPLICATE, RejectDetail.SYMBOL, Rule.GEN_9);
        market.priorClose = command.priorClose();
        market.listed = command.listed() == Listing.NULL_VAL ? market.listed : command.listed();
        market.tick = command.tick() == TickTable.NULL_VAL ? market.tick : command.tick();
        market.openedForCore = venue.phase == Phase.CORE;
        market.underlying = command.underlying();
        market.expiry = command.expiry();
        venue.markets.put(market.symbol, market);
        added.apply(market);
        settings.apply(market);
        Halts.announce(market, venue.breakerHalts ? Rule.MWCB_2 : Rule.OPT_10);
    }

    static void amend(Venue venue, AmendInstrumentDecoder command) {
        Market market = venue.market(command.symbol());
        Settings settings = Settings.of(command);
        settings.check(market);
        EquitySettings added = new EquitySettings(
                command.lot(), command.tick(), command.ccsReach(), command.freezeSeconds(), command.collarPercent());
        added.check(market);
        refuseIf(added.anyGiven() && venue.phase != Phase.CLOSED, RejectReason.NOT_OPEN, RejectDetail.NONE, Rule.GEN_9);
        added.apply(market);
        settings.apply(market);
        if (added.anyGiven()) {
            EquitySettings.refit(market);
        }
    }

    static void activateRules(Venue venue, int version) {
        invalidIf(version < 1 || version > 3, RejectDetail.RULES_VERSION, Rule.GEN_9);
        boolean raises = version > venue.rulesVersion;
        venue.rulesVersion = raises || venue.markets.isEmpty() ? version : venue.rulesVersion;
        venue.events.rulesActivated(venue.rulesVersion);
        venue.markets.values().stream()
                .filter(market -> raises && market.haltedByOperator)
                .forEach(market -> Halts.followWithSeries(market, Rule.OPT_10));
    }

    static void book(Market market) {
        for (boolean block : List.of(false, true)) {
            for (Direction direction : Direction.values()) {
                Stream<Order> ranked = (block ? market.blocks(direction) : market.lit(direction))
                        .stream().filter(part -> !part.isReserve()).map(Part::order);
                List<Order> unpriced = market.inTimeOrder(order -> order.type != OrderType.COMPLEX
                        && order.price == ABSENT
                        && order.direction() == direction
                        && (order.type == OrderType.BLOCK) == block);
                Stream.concat(ranked, unpriced.stream())
                        .forEach(order -> market.events().resting(market, order));
            }
        }
    }

    private record Settings(
            String dmm, String lmm, SelfTradeReach reach, Guarantee guarantee, Flag hasCovered, int covered) {
        static Settings of(AmendInstrumentDecoder command) {
            return new Settings(
                    command.dmm(),
                    command.lmm(),
                    command.stpReach(),
                    command.guarantee(),
                    command.hasMmStp(),
                    command.mmStp().getRaw());
        }

        void check(Market market) {
            boolean forEquities = !dmm.isEmpty() || reach != SelfTradeReach.NULL_VAL;
            boolean forOptions = !lmm.isEmpty() || guarantee != Guarantee.NULL_VAL || hasCovered == Flag.YES;
            invalidIf(market.isEquity() ? forOptions : forEquities, RejectDetail.KIND);
        }

        void apply(Market market) {

            market.dmm = changed(market.dmm, dmm);
            market.lmm = changed(market.lmm, lmm);
            market.stpReach = reach == SelfTradeReach.NULL_VAL ? market.stpReach : reach;
            market.guarantee = guarantee == Guarantee.NULL_VAL ? market.guarantee : guarantee;
            market.coveredTypes = hasCovered == Flag.YES ? covered : market.coveredTypes;
            market.events().instrumentSet(market);
            BlockFacility.removeCommitments(market, entry -> !entry.firm.equals(market.dmm));
        }

        private static String changed(String firm, String given) {
            return switch (given) {
                case "" -> firm;
                case "-" -> "";
                default -> given;
            };
        }
    }
}
