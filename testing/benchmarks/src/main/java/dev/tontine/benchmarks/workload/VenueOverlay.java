package dev.tontine.benchmarks.workload;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.schema.CancelOrderDecoder;
import dev.tontine.schema.CancelOrderEncoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.ReplaceOrderDecoder;
import dev.tontine.schema.ReplaceOrderEncoder;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Turns a plain flow into the same flow as a venue sees it. Forty firms with risk limits send it, and each only buys or
 * only sells, so no firm meets itself. Half of the orders carry a self-trade modifier, half of the sells are short, and
 * each stock has its {@link BackgroundFlow}. The trades are the same if the flow never reaches the background.
 */
public final class VenueOverlay {
    private static final int FIRMS_PER_SIDE = 20;
    private static final int BODY = MessageHeaderDecoder.ENCODED_LENGTH;

    private final WorkloadBuilder builder = new WorkloadBuilder();
    private final SplittableRandom random = new SplittableRandom(1);
    // A separate generator, so that adding stops changes nothing else in the flow.
    private final SplittableRandom stopPrices = new SplittableRandom(2);
    private final BackgroundFlow background = new BackgroundFlow(builder, random);
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final UnsafeBuffer command = new UnsafeBuffer(new byte[Engine.MAX_COMMAND_LENGTH]);
    private final Engine plainVenue = new Engine(this::noteRejection);
    private final Map<OrderKey, String> newFirmOf = new HashMap<>();
    private final Set<OrderKey> newKeys = new HashSet<>();
    private final List<String> symbols = new ArrayList<>();
    private String lastSymbol = "";
    private boolean rejected;
    private long commands;

    private record OrderKey(String firm, String id) {}

    private VenueOverlay() {}

    public static Workload apply(Workload plain) {
        return apply(plain, 0);
    }

    /** Overlays a generated flow, and adds stop orders at prices that the flow never reaches. */
    public static Workload apply(Workload plain, int waitingStops) {
        VenueOverlay overlay = new VenueOverlay();
        overlay.declareFirms();
        plain.forEachSetUp(overlay::add);
        overlay.addStops(waitingStops);
        overlay.builder.workload().endSetUp();
        plain.forEachTimed(overlay::add);
        return overlay.builder.workload();
    }

    private void declareFirms() {
        for (int i = 0; i < 2 * FIRMS_PER_SIDE; i++) {
            String firm = firm(i % 2 == 0, i / 2);
            builder.firm(firm, false);
            builder.wideRiskLimits(firm);
        }
        background.declareFirm();
    }

    private void addStops(int count) {
        for (int i = 0; i < count; i++) {
            int away = PlainFlow.MID_CENTS / 2 + stopPrices.nextInt(PlainFlow.MID_CENTS / 4);
            boolean buy = stopPrices.nextBoolean();
            builder.stop(
                    symbols.get(i % symbols.size()),
                    firm(buy, i % FIRMS_PER_SIDE),
                    buy ? Side.BUY : Side.SELL,
                    100,
                    PlainFlow.MID_CENTS + (buy ? away : -away));
        }
    }

    private void add(DirectBuffer buffer, int offset, int length) {
        rejected = false;
        plainVenue.apply(Actor.OPERATOR, 0, buffer, offset, length);
        command.putBytes(0, buffer, offset, length);
        int type = header.wrap(command, 0).templateId();
        switch (type) {
            case NewOrderDecoder.TEMPLATE_ID -> overlayOrder();
            case CancelOrderDecoder.TEMPLATE_ID -> {
                CancelOrderDecoder cancel = new CancelOrderDecoder().wrapAndApplyHeader(command, 0, header);
                new CancelOrderEncoder().wrap(command, BODY).firm(holderOf(cancel.firm(), cancel.id()));
            }
            case ReplaceOrderDecoder.TEMPLATE_ID -> {
                ReplaceOrderDecoder replace = new ReplaceOrderDecoder().wrapAndApplyHeader(command, 0, header);
                new ReplaceOrderEncoder().wrap(command, BODY).firm(holderOf(replace.firm(), replace.id()));
            }
            default -> {}
        }
        builder.workload().add(command, 0, length);
        if (type == ListInstrumentDecoder.TEMPLATE_ID && !rejected) {
            String symbol = new ListInstrumentDecoder()
                    .wrapAndApplyHeader(command, 0, header)
                    .symbol();
            symbols.add(symbol);
            background.hideOrders(symbol);
        } else if (++commands % BackgroundFlow.COMMANDS_PER_AWAY_QUOTE == 0 && !lastSymbol.isEmpty()) {
            background.quoteAway(lastSymbol);
        }
    }

    private void overlayOrder() {
        NewOrderDecoder plain = new NewOrderDecoder().wrapAndApplyHeader(command, 0, header);
        NewOrderEncoder overlaid = new NewOrderEncoder().wrap(command, BODY);
        if (rejected) {
            // A duplicate id must stay a duplicate.
            overlaid.firm(holderOf(plain.firm(), plain.id()));
            return;
        }
        lastSymbol = plain.symbol();
        overlaid.firm(assignFirm(new OrderKey(plain.firm(), plain.id()), plain.side() == Side.BUY));
        overlaid.stp(selfTradeMode(random));
        if (plain.side() == Side.SELL && random.nextBoolean()) {
            overlaid.side(Side.SHORT).locate(Flag.YES);
        }
    }

    /** No modifier for half of the orders, and the four modifiers equally often for the rest. */
    static SelfTradeMode selfTradeMode(SplittableRandom random) {
        return random.nextBoolean()
                ? SelfTradeMode.NONE
                : SelfTradeMode.get(
                        (short) random.nextInt(SelfTradeMode.NEWEST.value(), SelfTradeMode.BOTH.value() + 1));
    }

    /** Two firms of the plain flow may use the same id, so their orders must go to different firms. */
    private String assignFirm(OrderKey plain, boolean buy) {
        newKeys.remove(new OrderKey(holderOf(plain.firm(), plain.id()), plain.id()));
        int first = random.nextInt(FIRMS_PER_SIDE);
        for (int i = 0; i < FIRMS_PER_SIDE; i++) {
            String firm = firm(buy, (first + i) % FIRMS_PER_SIDE);
            if (newKeys.add(new OrderKey(firm, plain.id()))) {
                newFirmOf.put(plain, firm);
                return firm;
            }
        }
        throw new IllegalArgumentException("more than " + FIRMS_PER_SIDE + " firms use the id " + plain.id());
    }

    private String holderOf(String plainFirm, String id) {
        return newFirmOf.getOrDefault(new OrderKey(plainFirm, id), plainFirm);
    }

    private void noteRejection(DirectBuffer events, int offset, int length) {
        rejected |= header.wrap(events, offset).templateId() == RejectedDecoder.TEMPLATE_ID;
    }

    private static String firm(boolean buys, int index) {
        return (buys ? "BUYER" : "SELLER") + index;
    }
}
