package dev.tontine.archive.explain;

import static dev.tontine.schema.text.Prices.format;
import static dev.tontine.script.EventFields.describe;

import dev.tontine.archive.replay.Moment;
import dev.tontine.input.Words;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelPendingDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.CommitmentSetDecoder;
import dev.tontine.schema.ComplexAcceptedDecoder;
import dev.tontine.schema.ElectedDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.PresentedDecoder;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.RetakenDecoder;
import dev.tontine.schema.ReturnedDecoder;
import dev.tontine.schema.RouteReportDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.Side;
import dev.tontine.schema.Taker;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.WithdrawnDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.agrona.DirectBuffer;

/** Describes an event about one order, in words that follow the order's name, and updates the order's state. */
final class OrderSentences {
    /** An instruction that is not here goes by its script key, so a new one needs no entry. */
    private static final Map<String, String> INSTRUCTIONS =
            Map.of("discretion", "with discretion to", "stop", "stop price", "min-qty", "minimum quantity");

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();

    /** The description, or empty for an event that only answers a query. */
    Optional<String> sentence(OrderProgress progress, DirectBuffer in, int at) {
        return Optional.ofNullable(
                switch (Framing.templateId(in, at)) {
                    case AcceptedDecoder.TEMPLATE_ID ->
                        accepted(progress, new AcceptedDecoder().wrapAndApplyHeader(in, at, header));
                    case ReplacedDecoder.TEMPLATE_ID ->
                        replaced(progress, new ReplacedDecoder().wrapAndApplyHeader(in, at, header));
                    case PlacedDecoder.TEMPLATE_ID ->
                        placed(progress, new PlacedDecoder().wrapAndApplyHeader(in, at, header));
                    case CancelledDecoder.TEMPLATE_ID ->
                        cancelled(progress, new CancelledDecoder().wrapAndApplyHeader(in, at, header));
                    case RejectedDecoder.TEMPLATE_ID ->
                        rejected(new RejectedDecoder().wrapAndApplyHeader(in, at, header));
                    case RetakenDecoder.TEMPLATE_ID ->
                        retaken(progress, new RetakenDecoder().wrapAndApplyHeader(in, at, header));
                    case RoutedDecoder.TEMPLATE_ID -> routed(new RoutedDecoder().wrapAndApplyHeader(in, at, header));
                    case AwayFillDecoder.TEMPLATE_ID ->
                        filledAway(progress, new AwayFillDecoder().wrapAndApplyHeader(in, at, header));
                    case ReturnedDecoder.TEMPLATE_ID ->
                        returned(new ReturnedDecoder().wrapAndApplyHeader(in, at, header));
                    case CancelPendingDecoder.TEMPLATE_ID ->
                        cancelPending(new CancelPendingDecoder().wrapAndApplyHeader(in, at, header));
                    case WithdrawnDecoder.TEMPLATE_ID ->
                        withdrawn(progress, new WithdrawnDecoder().wrapAndApplyHeader(in, at, header));
                    case PresentedDecoder.TEMPLATE_ID ->
                        presented(new PresentedDecoder().wrapAndApplyHeader(in, at, header));
                    case ComplexAcceptedDecoder.TEMPLATE_ID ->
                        leg(new ComplexAcceptedDecoder().wrapAndApplyHeader(in, at, header));
                    case CommitmentSetDecoder.TEMPLATE_ID ->
                        committed(new CommitmentSetDecoder().wrapAndApplyHeader(in, at, header));
                    case ElectedDecoder.TEMPLATE_ID -> elected(progress);
                    default -> null;
                });
    }

    /** Describes a trade from the side of one of its orders. */
    static String traded(OrderProgress progress, TradeDecoder trade, boolean bought) {
        // Crosses, baskets and commitments never rest as orders do, so they have no open quantity to report.
        boolean followed = progress.live && !progress.complex;
        if (!progress.complex) {
            progress.setLeaves(followed ? (bought ? trade.buyLeaves() : trade.sellLeaves()) : 0);
        }
        String other = bought
                ? " from order " + trade.sell() + " of firm " + trade.sellFirm()
                : " to order " + trade.buy() + " of firm " + trade.buyFirm();
        String part = trade.taker() == Taker.NONE
                ? ""
                : (trade.taker() == Taker.BUY) == bought ? ", as the taker" : ", as the resting order";
        return (bought ? "bought " : "sold ") + trade.qty() + " at " + format(trade.price()) + other + " in trade "
                + trade.number() + ", in " + describe(trade.book()) + part + (followed ? left(progress) : "");
    }

    /** Why a resting order had no part in a trade at a price that its limit allowed. */
    static String missed(OrderProgress progress, TradeDecoder trade) {
        String why;
        if (progress.workingPrice == Prices.ABSENT) {
            why = "it had no working price";
        } else if (!progress.accepts(trade.price(), progress.workingPrice)) {
            why = "it was working at " + format(progress.workingPrice);
        } else {
            boolean buy = progress.side == Side.BUY;
            why = "the shares went to order " + (buy ? trade.buy() : trade.sell()) + " of firm "
                    + (buy ? trade.buyFirm() : trade.sellFirm());
        }
        return "had no part in trade " + trade.number() + ", for " + trade.qty() + " at " + format(trade.price())
                + " in " + describe(trade.book()) + ": " + why;
    }

    private static String accepted(OrderProgress progress, AcceptedDecoder event) {
        progress.setLeaves(event.qty());
        progress.side = event.side();
        progress.limit = event.price();
        List<String> terms = new ArrayList<>(
                List.of("type " + Words.of(event.orderType()), "time in force " + Words.of(event.tif())));
        add(terms, event.show() != AcceptedDecoder.showNullValue(), "showing " + event.show());
        add(terms, event.stp().value() != 0, "self-trade modifier " + Words.of(event.stp()));
        add(terms, event.iso() == Flag.YES, "an intermarket sweep");
        add(terms, event.capacity() == Capacity.CUSTOMER, "for a Customer");
        add(terms, !event.directed().isEmpty(), "directed to " + event.directed());
        add(terms, event.mtv() != AcceptedDecoder.mtvNullValue(), "minimum triggering volume " + event.mtv());
        EventFields.addedFieldsOf(event.buffer(), event.offset() - Framing.HEADER_LENGTH)
                .forEach((key, value) -> {
                    String words = INSTRUCTIONS.getOrDefault(key, key);
                    add(
                            terms,
                            !key.equals("until") && !value.equals("no"),
                            value.equals("yes") ? words : words + " " + value);
                });
        if (event.tif() == TimeInForce.GTT) {
            terms.add("until " + Moment.format(event.untilNs()));
        }
        return "was accepted: " + verb(event.side()) + " " + event.qty() + " " + event.symbol() + at(event.price())
                + ", " + String.join(", ", terms) + restedAtLimit(progress, event.rested());
    }

    private static String replaced(OrderProgress progress, ReplacedDecoder event) {
        progress.setLeaves(event.leaves());
        progress.side = event.side();
        progress.limit = event.price();
        progress.resting &= event.keptTime() == Flag.YES;
        return "was replaced: " + verb(event.side()) + " " + event.leaves() + at(event.price())
                + (event.keptTime() == Flag.YES ? ", keeping its place" : ", with a new time")
                + restedAtLimit(progress, event.rested());
    }

    private static String placed(OrderProgress progress, PlacedDecoder event) {
        if (event.rule() == Rule.OPT_8) {
            progress.complex = true;
            progress.setLeaves(event.qty());
            return progress.live
                    ? "rested with " + event.qty() + " units, unseen by other orders"
                    : "has no units left";
        } else if (event.rule() == Rule.ORD_16 && event.cause() == Placement.QUEUED) {
            return "waits for a trade at or beyond its stop price";
        }
        progress.restAt(event.price());
        String price = event.price() == Prices.ABSENT ? "no working price" : format(event.price());
        String what = switch (event.cause()) {
            case QUEUED -> "was queued for an auction, or for its turn to enter the book";
            case REPRICED -> "was re-priced to " + price;
            case REFILLED -> "had its shown part refilled at " + price + ", with a new time";
            default -> "rested at " + price;
        };
        return what + ", with " + event.qty() + " here and " + event.shown() + " displayed"
                + (event.reservePrice() == Prices.ABSENT ? "" : ", its reserve at " + format(event.reservePrice()))
                + (event.nbb() == Prices.ABSENT
                        ? ""
                        : "; the short-sale price test read the national best bid as " + format(event.nbb()));
    }

    private static String cancelled(OrderProgress progress, CancelledDecoder event) {
        progress.setLeaves(event.leaves());
        return "had " + event.qty() + " cancelled (" + Words.of(event.reason()) + "): " + describe(event.reason())
                + left(progress);
    }

    private static String rejected(RejectedDecoder event) {
        String what = switch (event.command()) {
            case CancelOrderDecoder.TEMPLATE_ID -> "had a cancel rejected";
            case ReplaceOrderDecoder.TEMPLATE_ID -> "had a replace rejected";
            case RouteReportDecoder.TEMPLATE_ID -> "had a route report rejected";
            default -> "was rejected";
        };
        return what + " (" + Words.of(event.reason()) + "): " + describe(event.reason())
                + (event.detail() == RejectDetail.NONE ? "" : "; at fault: " + describe(event.detail()));
    }

    private static String elected(OrderProgress progress) {
        progress.resting = false;
        return "was elected by a trade at or beyond its stop price, and entered with a new time";
    }

    private static String retaken(OrderProgress progress, RetakenDecoder event) {
        progress.resting &= event.inPlace() == Flag.YES;
        return "was taken up again as an incoming order, with " + event.qty() + " here";
    }

    private static String routed(RoutedDecoder event) {
        return "had " + event.qty() + " routed to " + event.venue() + at(event.price());
    }

    private static String filledAway(OrderProgress progress, AwayFillDecoder event) {
        progress.setLeaves(event.leaves());
        return "was filled for " + event.qty() + at(event.price()) + " by " + event.venue() + left(progress);
    }

    private static String returned(ReturnedDecoder event) {
        return "had " + event.qty() + " come back unfilled from " + event.venue();
    }

    private static String cancelPending(CancelPendingDecoder event) {
        return "has " + event.qty() + " away that will be cancelled if they come back: " + describe(event.reason());
    }

    private static String withdrawn(OrderProgress progress, WithdrawnDecoder event) {
        progress.setLeaves(0);
        return "was withdrawn, with " + event.qty() + " open, by the firm's new quote";
    }

    private static String presented(PresentedDecoder event) {
        return "was presented to the lit book for " + event.qty() + at(event.price());
    }

    private static String leg(ComplexAcceptedDecoder event) {
        return "was accepted as a complex order for " + event.qty() + " units at a net " + format(event.price())
                + ", with a leg to " + verb(event.side()) + " " + event.ratio() + " " + event.symbol() + " a unit";
    }

    private static String committed(CommitmentSetDecoder event) {
        return "was set to " + verb(event.side()) + " " + event.qty() + at(event.price());
    }

    private static String restedAtLimit(OrderProgress progress, Flag rested) {
        if (rested != Flag.YES) {
            return "";
        }
        progress.restAt(progress.limit);
        return "; it met nothing to trade with, and rested, all displayed at its limit";
    }

    private static void add(List<String> terms, boolean present, String term) {
        if (present) {
            terms.add(term);
        }
    }

    private static String verb(Side side) {
        return side == Side.BUY || side == Side.SELL ? Words.of(side) : "sell " + Words.of(side);
    }

    private static String at(long price) {
        return price == Prices.ABSENT ? " at the market" : " at " + format(price);
    }

    private static String left(OrderProgress progress) {
        return progress.live ? "; " + progress.leaves + " left open" : "; nothing left open";
    }
}
