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
 * Extracts the plain flow from a venue's, by leaving out what exchange-core lacks: risk limits, away quotes, hidden
 * orders and self-trade modifiers. Short markings stay, since exchange-core treats every sale alike.
 */
public final class PlainFlowFilter {
    private final Workload plain = new Workload();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final NewOrderDecoder order = new NewOrderDecoder();
    private final NewOrderEncoder changedOrder = new NewOrderEncoder();
    private final UnsafeBuffer command = new UnsafeBuffer(new byte[Engine.MAX_COMMAND_LENGTH]);
    private boolean overlaid;

    private PlainFlowFilter() {}

    /** The plain flow, or empty if the flow is already plain. */
    public static Optional<Workload> plainOf(Workload flow) {
        PlainFlowFilter filter = new PlainFlowFilter();
        flow.forEachSetUp(filter::add);
        filter.plain.endSetUp();
        flow.forEachTimed(filter::add);
        return filter.overlaid ? Optional.of(filter.plain) : Optional.empty();
    }

    private void add(DirectBuffer buffer, int offset, int length) {
        command.putBytes(0, buffer, offset, length);
        switch (header.wrap(command, 0).templateId()) {
            case SetRiskLimitsDecoder.TEMPLATE_ID, AwayQuoteDecoder.TEMPLATE_ID -> overlaid = true;
            case NewOrderDecoder.TEMPLATE_ID -> addOrder(length);
            default -> plain.add(command, 0, length);
        }
    }

    private void addOrder(int length) {
        order.wrapAndApplyHeader(command, 0, header);
        boolean hidden = order.orderType() == OrderType.PL || order.orderType() == OrderType.MPL;
        overlaid |= hidden || order.stp() != SelfTradeMode.NONE;
        if (!hidden) {
            changedOrder.wrap(command, MessageHeaderDecoder.ENCODED_LENGTH).stp(SelfTradeMode.NONE);
            plain.add(command, 0, length);
        }
    }
}
