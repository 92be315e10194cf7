package dev.tontine.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.Capacity;
import dev.tontine.schema.ComplexTif;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.MtvScope;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewCrossDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.QuoteDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.RouteReportDecoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.ShortSaleHandling;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Sender;
import dev.tontine.script.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Plays a script with each order, block, cross, complex order, quote, cancel and replace sent as its firm's FIX, and the
 * rest by an operator. A plain engine plays it too, and tells which fills each firm must be told of.
 */
public abstract class ScriptInFix implements Target {
    private static final String[] SIDES = {"1", "2", "5", "6"};
    private static final String[] TIMES_IN_FORCE = {"0", "1", "3", "4", "2", "7", "", "", "6"};
    private static final String[] TYPES = {"", "", "9303=N|20003=3", "9303=N", "9303=N|21001=Y"};
    private static final Map<OrderType, String> INSTRUCTIONS =
            Map.of(OrderType.PL, "N", OrderType.MPL, "M", OrderType.PEG_PRIMARY, "R", OrderType.PEG_MARKET, "P");

    /** For each firm, its fills as order, side, size and price. */
    public final Map<String, List<String>> expected = new TreeMap<>();

    public final Map<String, List<String>> told = new TreeMap<>();

    private final List<Map<String, String>> heard = new ArrayList<>();
    private final Engine engine = new Engine(this::onEvents);
    // By firm and the script's id: the ClOrdID, and the gateway's id.
    private final Map<String, String> clOrdIds = new HashMap<>();
    private final Map<String, String> orderIds = new HashMap<>();
    private final Map<String, String> scriptIds = new HashMap<>();
    private final String prefix;
    private Answers answers;
    private int lastId;

    protected ScriptInFix(String prefix) {
        this.prefix = prefix;
    }

    /** Sends a firm's message, and waits until the venue has it. */
    protected abstract void sendFix(String firm, String type, String fields);

    protected abstract void operate(DirectBuffer command, int length);

    protected abstract void setTime(long timeNs);

    /** Each firm's execution reports since this was last asked. */
    protected abstract Map<String, List<String>> takeReports();

    @Override
    public void answerTo(Answers receiver) {
        answers = receiver;
    }

    @Override
    public void advanceTo(long timeNs) {
        engine.advanceTo(timeNs);
        setTime(timeNs);
        finishStep();
    }

    @Override
    public void send(Sender sender, long timeNs, DirectBuffer command, int offset, int length) {
        engine.apply(Actor.OPERATOR, timeNs, command, offset, length);
        UnsafeBuffer copy = new UnsafeBuffer(new byte[length + 64]);
        copy.putBytes(0, command, offset, length);
        int widened = Versions.widen(copy, 0, length);
        boolean rejected = !heard.isEmpty() && heard.stream().allMatch(event -> event.containsKey("rejected"));
        // A refused command changes nothing, and FIX may have no way to say it.
        if (!rejected && !sendAsFix(copy)) {
            operate(withGatewaysId(copy), widened);
        }
        finishStep();
    }

    private void finishStep() {
        for (Map<String, String> event : heard) {
            if (event.containsKey("trade")) {
                expectFill(event.get("buy-firm"), event.get("buy"), "buy", event);
                expectFill(event.get("sell-firm"), event.get("sell"), "sell", event);
            } else if (event.containsKey("away-fill")) {
                expectFill(event.get("firm"), event.get("id"), "away", event);
            }
        }
        heard.clear();
        takeReports().forEach((firm, reports) -> reports.forEach(report -> onReport(firm, report)));
        answers.onAnswered();
    }

    private void expectFill(String firm, String id, String side, Map<String, String> event) {
        if (clOrdIds.containsKey(firm + " " + id) && !"basket".equals(event.get("book"))) {
            String price = Decimals.format(Prices.parse(event.get("price")));
            expected.computeIfAbsent(firm, none -> new ArrayList<>())
                    .add(String.join(" ", id, side, event.get("qty"), price));
        }
    }

    private void onReport(String firm, String report) {
        Fields fields = Fields.parse(report.replace('|', Fields.SOH));
        assertThat(fields.get(35)).as(report).isIn("8", "9", "b");
        assertThat(fields.get(150)).as(report).isNotEqualTo("8");
        String orderId = fields.get(37, "");
        String id = orderId.startsWith(firm + ".") ? orderId : scriptIds.get(fields.get(11, ""));
        if (fields.is(150, "0")) {
            orderIds.put(firm + " " + id, orderId);
        } else if (fields.has(30)) {
            String side = !fields.is(30, "TONTINE") ? "away" : fields.is(54, "1") ? "buy" : "sell";
            told.computeIfAbsent(firm, none -> new ArrayList<>())
                    .add(String.join(" ", id, side, fields.get(32), fields.get(31)));
        }
    }

    private void onEvents(DirectBuffer buffer, int offset, int length) {
        answers.onEvents(buffer, offset, length);
        for (int at = offset; at < offset + length; at += Framing.messageLength(buffer, at)) {
            String[] words = EventPrinter.text(buffer, at).split(" ");
            Map<String, String> event = new HashMap<>();
            Arrays.stream(words)
                    .skip(1)
                    .forEach(word -> event.put(word.replaceFirst("=.*", ""), word.replaceFirst("[^=]*=", "")));
            event.remove("trade");
            event.put(words[0], "");
            heard.add(event);
        }
    }

    private boolean sendAsFix(UnsafeBuffer command) {
        MessageHeaderDecoder header = new MessageHeaderDecoder();
        switch (Framing.templateId(command, 0)) {
            case NewOrderDecoder.TEMPLATE_ID -> order(new NewOrderDecoder().wrapAndApplyHeader(command, 0, header));
            case NewBlockOrderDecoder.TEMPLATE_ID ->
                block(new NewBlockOrderDecoder().wrapAndApplyHeader(command, 0, header));
            case NewCrossDecoder.TEMPLATE_ID -> cross(new NewCrossDecoder().wrapAndApplyHeader(command, 0, header));
            case QuoteDecoder.TEMPLATE_ID -> quote(new QuoteDecoder().wrapAndApplyHeader(command, 0, header));
            case NewComplexOrderDecoder.TEMPLATE_ID ->
                complex(new NewComplexOrderDecoder().wrapAndApplyHeader(command, 0, header));
            case CancelOrderDecoder.TEMPLATE_ID -> {
                return cancel(new CancelOrderDecoder().wrapAndApplyHeader(command, 0, header));
            }
            case ReplaceOrderDecoder.TEMPLATE_ID -> {
                return replace(new ReplaceOrderDecoder().wrapAndApplyHeader(command, 0, header));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void order(NewOrderDecoder order) {
        boolean market = order.orderType() == OrderType.MARKET;
        boolean stop = order.stop() != Prices.ABSENT;
        int type = order.orderType().value();
        String instructions = Stream.of(
                        INSTRUCTIONS.get(order.orderType()),
                        order.iso() == Flag.YES ? "f" : null,
                        order.postOnly() == Flag.YES ? "6" : null)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        Fields fields = entry(order.firm(), order.id(), order.symbol(), order.qty(), order.price(), order.locate())
                .add(54, SIDES[order.side().value()])
                .add(40, stop ? (market ? "3" : "4") : market ? "1" : "2")
                .add(59, TIMES_IN_FORCE[order.tif().value()])
                .addAll(TestFirm.fields(type < TYPES.length ? TYPES[type] : ""))
                .add(18, instructions)
                .add(
                        7928,
                        order.stp() == SelfTradeMode.NONE
                                ? null
                                : "-NODC"
                                        .substring(
                                                order.stp().value(), order.stp().value() + 1))
                .add(204, order.capacity() == Capacity.CUSTOMER ? 0 : 1)
                .flag(21002, order.ssr() == ShortSaleHandling.REJECT)
                .add(21003, order.directed())
                .add(111, qty(order.show()))
                .add(110, qty(order.minQty()))
                .add(99, price(order.stop()))
                .add(211, price(order.pegOffset()));
        if (order.discretion() != Prices.ABSENT) {
            fields.add(388, 0).add(389, price(order.discretion() - order.price()));
        }
        if (order.tif() == TimeInForce.GTT) {
            fields.add(
                    126, FixTime.format(order.untilNs() / 1_000_000) + "%06d".formatted(order.untilNs() % 1_000_000));
        }
        sendFix(order.firm(), "D", fields);
    }

    private void block(NewBlockOrderDecoder order) {
        Fields fields = entry(order.firm(), order.id(), order.symbol(), order.qty(), order.price(), order.locate());
        fields.add(54, SIDES[order.side().value()]).add(40, 2).add(100, "BLOCK").add(110, qty(order.mtv()));
        sendFix(order.firm(), "D", fields.add(21004, order.mtvScope() == MtvScope.LOCAL ? "L" : null));
    }

    private void cross(NewCrossDecoder cross) {
        Fields fields = entry(cross.firm(), cross.id(), cross.symbol(), cross.qty(), cross.price(), cross.locate());
        sendFix(
                cross.firm(),
                "D",
                fields.add(
                                54,
                                "-89A"
                                        .substring(
                                                cross.side().value(),
                                                cross.side().value() + 1))
                        .add(40, 2));
    }

    private void complex(NewComplexOrderDecoder order) {
        Fields fields = new Fields()
                .add(11, name(order.firm(), order.id()))
                .add(38, order.qty())
                .add(44, price(order.price()));
        fields.add(59, order.tif() == ComplexTif.DAY ? 0 : 3).add(204, order.capacity() == Capacity.CUSTOMER ? 0 : 1);
        NewComplexOrderDecoder.LegsDecoder legs = order.legs();
        fields.add(555, legs.count());
        legs.forEach(leg -> fields.add(600, leg.symbol())
                .add(623, leg.ratio())
                .add(624, SIDES[leg.side().value()]));
        sendFix(order.firm(), "AB", fields);
    }

    private void quote(QuoteDecoder quote) {
        String firm = quote.firm();
        List.of(".bid", ".ask").forEach(side -> name(firm, firm + side));
        QuoteDecoder.QuotesDecoder entries = quote.quotes();
        Fields fields = TestFirm.fields(
                "117=q" + ++lastId + "|296=1|302=1|311=X|304=" + entries.count() + "|295=" + entries.count());
        entries.forEach(entry -> fields.add(299, "e")
                .add(55, entry.symbol())
                .add(132, price(entry.bidPrice()))
                .add(133, price(entry.askPrice()))
                .add(134, entry.bidQty())
                .add(135, entry.askQty()));
        sendFix(firm, "i", fields);
    }

    private boolean cancel(CancelOrderDecoder cancel) {
        String original = clOrdIds.get(cancel.firm() + " " + cancel.id());
        if (qty(cancel.qty()) == null) {
            sendFix(
                    cancel.firm(),
                    "F",
                    new Fields().add(11, name(cancel.firm(), cancel.id())).add(41, original));
        }
        return qty(cancel.qty()) == null;
    }

    /** FIX always gives the new total. */
    private boolean replace(ReplaceOrderDecoder replace) {
        String original = clOrdIds.get(replace.firm() + " " + replace.id());
        boolean possible =
                qty(replace.qty()) != null && (replace.locate() == Flag.NULL_VAL || replace.side() != Side.NULL_VAL);
        if (possible) {
            Fields fields = new Fields()
                    .add(11, name(replace.firm(), replace.id()))
                    .add(41, original)
                    .add(38, replace.qty());
            fields.add(44, price(replace.price()))
                    .add(
                            54,
                            replace.side() == Side.NULL_VAL
                                    ? null
                                    : SIDES[replace.side().value()]);
            sendFix(
                    replace.firm(),
                    "G",
                    fields.add(
                            114, replace.locate() == Flag.NULL_VAL ? null : replace.locate() == Flag.YES ? "N" : "Y"));
        }
        return possible;
    }

    private Fields entry(String firm, String id, String symbol, int qty, long price, Flag locate) {
        return new Fields()
                .add(11, name(firm, id))
                .add(55, symbol)
                .add(38, qty)
                .add(44, price(price))
                .add(114, locate == Flag.YES ? "N" : null);
    }

    private void sendFix(String firm, String type, Fields fields) {
        String text = fields.toString();
        sendFix(firm, type, text.substring(0, text.length() - 1));
    }

    private String name(String firm, String id) {
        String clOrdId = prefix + ++lastId;
        clOrdIds.put(firm + " " + id, clOrdId);
        scriptIds.put(clOrdId, id);
        return clOrdId;
    }

    /** These commands all open with a firm and an id. */
    private UnsafeBuffer withGatewaysId(UnsafeBuffer command) {
        int id = Framing.templateId(command, 0);
        if (id == CancelOrderDecoder.TEMPLATE_ID
                || id == ReplaceOrderDecoder.TEMPLATE_ID
                || id == RouteReportDecoder.TEMPLATE_ID) {
            String key = Name.read(command, 8, 16) + " " + Name.read(command, 24, 24);
            Name.of(orderIds.get(key)).write(command, 24, 24);
        }
        return command;
    }

    private static String price(long price) {
        return price == Prices.ABSENT ? null : Decimals.format(price);
    }

    private static String qty(int qty) {
        return qty == Integer.MIN_VALUE ? null : Integer.toString(qty);
    }
}
