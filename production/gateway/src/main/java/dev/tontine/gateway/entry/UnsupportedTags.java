package dev.tontine.gateway.entry;

import dev.tontine.gateway.session.Clocks;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The standard tags that would change the meaning of an order or a quote, and that the venue cannot honour. The table
 * has every such tag of D, G, s, AB and i in FIX 4.2 and 4.4, at any depth. {@code docs/fix.md} lists them.
 */
final class UnsupportedTags {
    private static final int EFFECTIVE_TIME = 168;
    private static final int SETTL_TYPE = 63;
    private static final int LEG_SETTL_TYPE = 587;

    /** The standard's values of SettlType other than regular way, which is the next day. */
    private static final String IRREGULAR_SETTLEMENTS = "13456789";

    private static final int MAX_TAG = 1138;
    private static final @Nullable Unsupported[] BY_TAG = new Unsupported[MAX_TAG + 1];

    /** A tag's name, and the values that are harmless because they describe what the venue does anyway. */
    private record Unsupported(String name, List<String> harmless) {}

    static {
        String table = """
                15 Currency USD, 120 SettlCurrency USD, 121 ForexReq N, 947 StrikeCurrency USD, 556 LegCurrency USD,
                942 LegStrikeCurrency USD, 64 SettlDate, 588 LegSettlDate, 775 BookingType 0, 232 NoStipulations 0,
                683 NoLegStipulations 0,
                336 TradingSessionID, 625 TradingSessionSubID, 62 ValidUntilTime, 367 QuoteSetValidUntilTime,
                537 QuoteType 1,
                152 CashOrderQty, 516 OrderPercent, 468 RoundingDirection, 469 RoundingModulus, 854 QtyType 0 1,
                210 MaxShow, 423 PriceType 2, 566 LegPrice, 690 LegSwapType, 563 MultiLegRptTypeReq 1,
                835 PegMoveType 0, 836 PegOffsetType 0, 837 PegLimitType 0, 838 PegRoundDirection, 840 PegScope 2,
                841 DiscretionMoveType 1, 842 DiscretionOffsetType 0, 843 DiscretionLimitType 0,
                844 DiscretionRoundDirection, 846 DiscretionScope,
                847 TargetStrategy, 848 TargetStrategyParameters, 849 ParticipationRate,
                192 OrderQty2, 193 SettlDate2, 640 Price2, 188 BidSpotRate, 189 BidForwardPoints, 190 OfferSpotRate,
                191 OfferForwardPoints, 642 BidForwardPoints2, 643 OfferForwardPoints2,
                218 Spread, 220 BenchmarkCurveCurrency, 221 BenchmarkCurveName, 222 BenchmarkCurvePoint,
                662 BenchmarkPrice, 663 BenchmarkPriceType, 699 BenchmarkSecurityID, 235 YieldType, 236 Yield,
                632 BidYield, 633 MidYield, 634 OfferYield,
                223 CouponRate, 224 CouponPaymentDate, 226 RepurchaseTerm, 227 RepurchaseRate, 228 Factor,
                239 RepoCollateralSecurityType, 240 RedemptionDate, 667 ContractSettlMonth, 691 Pool, 875 CPProgram,
                788 TerminationType, 898 MarginRatio, 916 StartDate, 917 EndDate, 919 DeliveryType,
                615 LegCouponRate, 955 LegContractSettlMonth,
                957 NoStrategyParameters 0, 1084 DisplayMethod, 1089 MatchIncrement, 1090 MaxPriceLevels,
                1094 PegPriceType, 1100 TriggerType, 1138 DisplayQty""";
        for (String row : table.split(",\\s+", -1)) {
            List<String> words = List.of(row.split(" ", -1));
            BY_TAG[Integer.parseInt(words.get(0))] = new Unsupported(words.get(1), words.subList(2, words.size()));
        }
    }

    private UnsupportedTags() {}

    /** Throws a {@link Refusal} for the first unsupported tag in a message body or a group entry. */
    static void check(Fields fields, Clocks clocks) {
        for (int i = 0; i < fields.size(); i++) {
            int tag = fields.tagAt(i);
            Unsupported unsupported = tag <= MAX_TAG ? BY_TAG[tag] : null;
            if (unsupported != null && !isAnyOf(unsupported.harmless, fields, i)) {
                String values = String.join(" or ", unsupported.harmless);
                throw Refusal.invalid(
                        tag, unsupported.name + (values.isEmpty() ? " is not supported" : " must be " + values));
            } else if (tag == SETTL_TYPE || tag == LEG_SETTL_TYPE) {
                Refusal.check(
                        IRREGULAR_SETTLEMENTS.indexOf(fields.character(tag, '0')) < 0, tag, "must be regular way");
            } else if (tag == EFFECTIVE_TIME) {
                boolean past = TimeUnit.NANOSECONDS.toMillis(FixTime.readNs(fields, tag)) <= clocks.wallMs();
                Refusal.check(past, tag, "EffectiveTime may not be in the future");
            }
        }
    }

    static void check(List<Fields> entries, Clocks clocks) {
        for (int i = 0; i < entries.size(); i++) {
            check(entries.get(i), clocks);
        }
    }

    private static boolean isAnyOf(List<String> values, Fields fields, int index) {
        for (int i = 0; i < values.size(); i++) {
            if (fields.isAt(index, values.get(i))) {
                return true;
            }
        }
        return false;
    }
}
