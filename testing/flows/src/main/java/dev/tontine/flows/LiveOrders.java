package dev.tontine.flows;

import dev.tontine.schema.AwayFillDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.Flag;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewBlockOrderDecoder;
import dev.tontine.schema.NewComplexOrderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.RoutedDecoder;
import dev.tontine.schema.Side;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.text.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.agrona.DirectBuffer;

/** The orders and routes that a flow believes to be live. Orders are added when sent, and events correct the list. */
final class LiveOrders {
    record LiveOrder(Instrument instrument, String firm, String id, Side side, boolean priced) {}

    record Route(String firm, String id, String venue, Side side, long price, int qty) {}

    private static final int MAX_RECENT_TRADES = 8;

    final List<LiveOrder> live = new ArrayList<>();
    final List<Route> routes = new ArrayList<>();
    final List<Long> recentTrades = new ArrayList<>();
    final List<String> latestParties = new ArrayList<>();
    Phase phase = Phase.CORE;
    long latestTrade;

    private final Map<String, Integer> indexById = new HashMap<>();
    private final Map<Name, Instrument> instruments = new HashMap<>();
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();

    LiveOrders(Universe universe) {
        universe.all.forEach(instrument -> instruments.put(Name.of(instrument.symbol), instrument));
    }

    void add(LiveOrder order) {
        if (indexById.putIfAbsent(order.id(), live.size()) == null) {
            live.add(order);
        }
    }

    void remove(String id) {
        Integer index = indexById.remove(id);
        if (index != null) {
            LiveOrder last = live.remove(live.size() - 1);
            if (index < live.size()) {
                live.set(index, last);
                indexById.put(last.id(), index);
            }
        }
    }

    void onEvents(DirectBuffer buffer, int offset, int length) {
        int at = offset;
        while (at < offset + length) {
            onEvent(buffer, at);
            at += header.encodedLength() + header.blockLength();
        }
    }

    private void onEvent(DirectBuffer buffer, int at) {
        switch (header.wrap(buffer, at).templateId()) {
            case PhaseChangedDecoder.TEMPLATE_ID ->
                phase = new PhaseChangedDecoder()
                        .wrapAndApplyHeader(buffer, at, header)
                        .phase();
            case TradeDecoder.TEMPLATE_ID -> onTrade(new TradeDecoder().wrapAndApplyHeader(buffer, at, header));
            case RejectedDecoder.TEMPLATE_ID ->
                onRejected(new RejectedDecoder().wrapAndApplyHeader(buffer, at, header));
            case RoutedDecoder.TEMPLATE_ID -> onRouted(new RoutedDecoder().wrapAndApplyHeader(buffer, at, header));
            case CancelledDecoder.TEMPLATE_ID -> {
                CancelledDecoder cancelled = new CancelledDecoder().wrapAndApplyHeader(buffer, at, header);
                removeIfDone(cancelled.id(), cancelled.leaves());
            }
            case AwayFillDecoder.TEMPLATE_ID -> {
                AwayFillDecoder fill = new AwayFillDecoder().wrapAndApplyHeader(buffer, at, header);
                removeIfDone(fill.id(), fill.leaves());
            }
            case RestrictionDecoder.TEMPLATE_ID -> {
                RestrictionDecoder restriction = new RestrictionDecoder().wrapAndApplyHeader(buffer, at, header);
                ownInstrument(buffer, restriction.offset())
                        .ifPresent(instrument -> instrument.restricted = restriction.state() == Flag.YES);
            }
            default -> {}
        }
    }

    private Optional<Instrument> ownInstrument(DirectBuffer buffer, int symbolOffset) {
        return Optional.ofNullable(instruments.get(Name.read(buffer, symbolOffset, Name.MAX_LENGTH)));
    }

    private void onTrade(TradeDecoder trade) {
        if (ownInstrument(trade.buffer(), trade.offset()).isPresent()) {
            removeIfDone(trade.buy(), trade.buyLeaves());
            removeIfDone(trade.sell(), trade.sellLeaves());
            if (recentTrades.size() == MAX_RECENT_TRADES) {
                recentTrades.remove(0);
            }
            recentTrades.add(trade.number());
            latestTrade = trade.number();
            latestParties.clear();
            latestParties.addAll(List.of(trade.buyFirm(), trade.sellFirm()));
        }
    }

    private void onRouted(RoutedDecoder route) {
        if (ownInstrument(route.buffer(), route.offset()).isPresent()) {
            routes.add(new Route(route.firm(), route.id(), route.venue(), route.side(), route.price(), route.qty()));
        }
    }

    private void onRejected(RejectedDecoder rejected) {
        boolean entry = rejected.command() == NewOrderDecoder.TEMPLATE_ID
                || rejected.command() == NewBlockOrderDecoder.TEMPLATE_ID
                || rejected.command() == NewComplexOrderDecoder.TEMPLATE_ID;
        if (entry ? rejected.reason() != RejectReason.DUPLICATE : rejected.reason() == RejectReason.UNKNOWN_ORDER) {
            remove(rejected.id());
        }
    }

    private void removeIfDone(String id, int leaves) {
        if (leaves == 0) {
            remove(id);
        }
    }
}
