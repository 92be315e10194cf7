package dev.tontine.gateway.simulation;

import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Phase;
import dev.tontine.schema.PhaseChangedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.server.login.Account;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;

/** What the committed log says, to check the firms against. It reads the engine's events, and no gateway's notes. */
final class VenueLog implements ExchangeObserver {
    private record Fill(long trade, String login, String firm, String order, long qty, long priceMicros) {}

    private record Entry(String login, int qty) {}

    private final SimulationContext world;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final Map<String, String> loginOfOrder = new HashMap<>();
    private final Map<Entry, List<Integer>> daysAccepted = new HashMap<>();
    private final List<Fill> fills = new ArrayList<>();
    private int closes;
    // For each login and trading day, the time of its first note.
    private final Map<String, Map<Integer, String>> dayStarts = new HashMap<>();
    private int daysBegun;
    private long lastTrade;

    VenueLog(SimulationContext world) {
        this.world = world;
    }

    long lastTrade() {
        return lastTrade;
    }

    /** How often the venue has closed. */
    int closes() {
        return closes;
    }

    /** A login's day begins with its first note after the opening. */
    long daysBegunSince(String login, String timestamp) {
        return dayStarts.get(login).values().stream()
                .filter(open -> open.compareTo(timestamp) >= 0)
                .count();
    }

    /** The days on which the engine accepted a login's order, which is known by a quantity that no other has. */
    List<Integer> daysAccepted(String login, int qty) {
        return daysAccepted.getOrDefault(new Entry(login, qty), List.of());
    }

    /** The totals of the orders that a login must be told of. */
    FillTotals totalsOf(Account account) {
        FillTotals totals = new FillTotals();
        fills.stream()
                .filter(fill -> account.role() == LoginRole.DROP_COPY
                        ? account.firm().isEmpty() || account.firm().equals(fill.firm)
                        : account.name().equals(fill.login))
                .forEach(fill -> totals.add(fill.order, fill.qty, fill.priceMicros));
        return totals;
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        switch (Framing.templateId(event, offset)) {
            case TradeDecoder.TEMPLATE_ID -> {
                TradeDecoder trade = new TradeDecoder().wrapAndApplyHeader(event, offset, header);
                lastTrade = trade.number();
                addFill(trade, trade.buyFirm(), trade.buy());
                addFill(trade, trade.sellFirm(), trade.sell());
            }
            case BustedDecoder.TEMPLATE_ID -> {
                long busted = new BustedDecoder()
                        .wrapAndApplyHeader(event, offset, header)
                        .trade();
                fills.removeIf(fill -> fill.trade == busted);
            }
            case PhaseChangedDecoder.TEMPLATE_ID ->
                onPhase(new PhaseChangedDecoder()
                        .wrapAndApplyHeader(event, offset, header)
                        .phase());
            default -> {}
        }
    }

    @Override
    public void onReport(Sender login, long number, long request, DirectBuffer event, int offset, int length) {
        // Only the login that entered an order is told of it under a request number.
        if (request != 0 && Framing.templateId(event, offset) == AcceptedDecoder.TEMPLATE_ID) {
            AcceptedDecoder order = new AcceptedDecoder().wrapAndApplyHeader(event, offset, header);
            loginOfOrder.put(FillTotals.keyOf(order.id(), order.symbol()), login.login());
            if (order.orderType() != OrderType.QUOTE) {
                daysAccepted
                        .computeIfAbsent(new Entry(login.login(), order.qty()), first -> new ArrayList<>())
                        .add(closes());
            }
        }
    }

    private void addFill(TradeDecoder trade, String firm, String id) {
        String order = FillTotals.keyOf(id, trade.symbol());
        fills.add(new Fill(trade.number(), loginOfOrder.get(order), firm, order, trade.qty(), trade.price()));
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer note, int offset, int length) {
        dayStarts
                .computeIfAbsent(sender.login(), login -> new HashMap<>())
                .putIfAbsent(daysBegun, SimulationContext.timestamp(world.nowMs()));
    }

    private void onPhase(Phase phase) {
        world.trace(SimulationContext.VENUE, "enters phase", phase);
        if (phase == Phase.CLOSED) {
            closes++;
        } else {
            daysBegun++;
        }
    }
}
