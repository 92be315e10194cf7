package dev.tontine.benchmarks.workload;

import dev.tontine.engine.Engine;
import dev.tontine.schema.AwayQuoteDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.SelfTradeMode;
import dev.tontine.schema.SetRiskLimitsDecoder;
import java.util.Optional;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Finds the plain flow in a venue's, by leaving out what exchange-core has no notion of: risk limits, away quotes, hidden
 * orders and self-trade modifiers. Short markings stay, since it takes any sale as a sale.
 */
public final class PlainFlowFilter {
    private final Workload plain = new Workload();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final NewOrderDecoder order = new NewOrderDecoder();
    private final NewOrderEncoder changedOrder = new NewOrderEncoder();
    private final UnsafeBuffer command = new UnsafeBuffer(new byte[Engine.MAX_COMMAND_LENGTH]);
    private boolean dressed;

    private PlainFlowFilter() {}

    /** The plain flow, or nothing if the flow is plain already. */
    public static Optional<Workload> undress(Workload flow) {
        PlainFlowFilter undressing = new PlainFlowFilter();
        flow.forEachSetUp(undressing::add);
        undressing.plain.endSetUp();
        flow.forEachTimed(undressing::add);
        return undressing.dressed ? Optional.of(undressing.plain) : Optional.empty();
    }

    private void add(DirectBuffer buffer, int offset, int length) {
        command.putBytes(0, buffer, offset, length);
        switch (header.wrap(command, 0).templateId()) {
            case SetRiskLimitsDecoder.TEMPLATE_ID, AwayQuoteDecoder.TEMPLATE_ID -> dressed = true;
            case NewOrderDecoder.TEMPLATE_ID -> addOrder(length);
            default -> plain.add(command, 0, length);
        }
    }

    private void addOrder(int length) {
        order.wrapAndApplyHeader(command, 0, header);
        boolean hidden = order.orderType() == OrderType.PL || order.orderType() == OrderType.MPL;
        dressed |= hidden || order.stp() != SelfTradeMode.NONE;
        if (!hidden) {
            changedOrder.wrap(command, MessageHeaderDecoder.ENCODED_LENGTH).stp(SelfTradeMode.NONE);
            plain.add(command, 0, length);
        }
    }
}
