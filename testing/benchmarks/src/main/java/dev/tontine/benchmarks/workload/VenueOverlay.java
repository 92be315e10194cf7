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
 * Turns a plain flow into the same flow as a venue sees it. Forty firms with risk limits send it, buyers and sellers
 * apart so that no firm meets itself. Half of the orders carry a self-trade modifier, half of the sells are short, and
 * each stock has its {@link BackgroundFlow}. The trades are the same if the flow never reaches those.
 */
public final class VenueOverlay {
    private static final int FIRMS_A_SIDE = 20;
    private static final int BODY = MessageHeaderDecoder.ENCODED_LENGTH;

    private final WorkloadBuilder builder = new WorkloadBuilder();
    private final SplittableRandom random = new SplittableRandom(1);
    // Apart, so that stops change nothing else in the flow.
    private final SplittableRandom stopPrices = new SplittableRandom(2);
    private final BackgroundFlow surroundings = new BackgroundFlow(builder, random);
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

    public static Workload dress(Workload plain) {
        return dress(plain, 0);
    }

    /** The same for a generated flow, with stop orders waiting in its stocks at prices that it never reaches. */
    public static Workload dress(Workload plain, int waitingStops) {
        VenueOverlay dressing = new VenueOverlay();
        dressing.declareFirms();
        plain.forEachSetUp(dressing::add);
        dressing.addStops(waitingStops);
        dressing.builder.workload().endSetUp();
        plain.forEachTimed(dressing::add);
        return dressing.builder.workload();
    }

    private void declareFirms() {
        for (int i = 0; i < 2 * FIRMS_A_SIDE; i++) {
            String firm = firm(i % 2 == 0, i / 2);
            builder.firm(firm, false);
            builder.wideRiskLimits(firm);
        }
        surroundings.declareFirm();
    }

    private void addStops(int count) {
        for (int i = 0; i < count; i++) {
            int away = PlainFlow.MID_CENTS / 2 + stopPrices.nextInt(PlainFlow.MID_CENTS / 4);
            boolean buy = stopPrices.nextBoolean();
            builder.stop(
                    symbols.get(i % symbols.size()),
                    firm(buy, i % FIRMS_A_SIDE),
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
            case NewOrderDecoder.TEMPLATE_ID -> dressOrder();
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
            surroundings.hideOrders(symbol);
        } else if (++commands % BackgroundFlow.COMMANDS_AN_AWAY_QUOTE == 0 && !lastSymbol.isEmpty()) {
            surroundings.quoteAway(lastSymbol);
        }
    }

    private void dressOrder() {
        NewOrderDecoder plain = new NewOrderDecoder().wrapAndApplyHeader(command, 0, header);
        NewOrderEncoder dressed = new NewOrderEncoder().wrap(command, BODY);
        if (rejected) {
            // A duplicate must stay one.
            dressed.firm(holderOf(plain.firm(), plain.id()));
            return;
        }
        lastSymbol = plain.symbol();
        dressed.firm(assignFirm(new OrderKey(plain.firm(), plain.id()), plain.side() == Side.BUY));
        dressed.stp(selfTradeMode(random));
        if (plain.side() == Side.SELL && random.nextBoolean()) {
            dressed.side(Side.SHORT).locate(Flag.YES);
        }
    }

    /** None for half of the orders, and each modifier as often as the others. */
    static SelfTradeMode selfTradeMode(SplittableRandom random) {
        return random.nextBoolean()
                ? SelfTradeMode.NONE
                : SelfTradeMode.get(
                        (short) random.nextInt(SelfTradeMode.NEWEST.value(), SelfTradeMode.BOTH.value() + 1));
    }

    /** Two firms of the plain flow may use one id, so their orders must not fall to one firm. */
    private String assignFirm(OrderKey plain, boolean buy) {
        newKeys.remove(new OrderKey(holderOf(plain.firm(), plain.id()), plain.id()));
        int first = random.nextInt(FIRMS_A_SIDE);
        for (int i = 0; i < FIRMS_A_SIDE; i++) {
            String firm = firm(buy, (first + i) % FIRMS_A_SIDE);
            if (newKeys.add(new OrderKey(firm, plain.id()))) {
                newFirmOf.put(plain, firm);
                return firm;
            }
        }
        throw new IllegalArgumentException("more than " + FIRMS_A_SIDE + " firms use the id " + plain.id());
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
