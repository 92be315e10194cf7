package dev.tontine.drills.fix;

import dev.tontine.archive.replay.ReplayListener;
import dev.tontine.drills.check.Check;
import dev.tontine.drills.check.Verdict;
import dev.tontine.drills.fix.Execution.Kind;
import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.CancelledDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.ReplacedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;

/** Compares what the FIX firms sent and received with the engine's own events in one log, using no gateway. */
public final class FixCheck implements ReplayListener {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final Map<String, Progress> byFirm = new LinkedHashMap<>();
    private final Map<Long, List<String>> idsByTrade = new HashMap<>();

    /** One firm's session, which sent the ClOrdIDs from 1 to {@code sent}. */
    record Firm(String login, String name, long sent, Blotter blotter) {}

    private static final class Progress {
        final Firm firm;
        final Map<Check, String> faults = new EnumMap<>(Check.class);
        final Iterator<Execution> reported;
        long applied;

        Progress(Firm firm) {
            this.firm = firm;
            reported = firm.blotter.executions.iterator();
        }

        void expect(Execution due) {
            Execution next = reported.hasNext() ? reported.next() : null;
            if (!due.equals(next)) {
                faults.putIfAbsent(
                        Check.REPORTS,
                        "where the log has " + due + ", it was told " + (next == null ? "nothing" : next));
            }
        }
    }

    FixCheck(List<Firm> firms) {
        firms.forEach(firm -> byFirm.put(firm.name, new Progress(firm)));
    }

    /** The check for a drill with no FIX firms, which always passes. */
    public static FixCheck ofNoFirms() {
        return new FixCheck(List.of());
    }

    @Override
    public void onNote(Sender sender, long request, DirectBuffer bytes, int offset, int length) {
        Progress progress = byFirm.get(sender.actor().firm().toString());
        Note note = new Note();
        if (progress != null
                && note.read(new Text().append(bytes, offset, length))
                && note.message().has(Tag.CL_ORD_ID)) {
            long clOrdId = note.message().number(Tag.CL_ORD_ID);
            if (clOrdId != ++progress.applied) {
                progress.faults.putIfAbsent(
                        Check.COMMANDS, "the log has ClOrdID " + clOrdId + " where " + progress.applied + " is due");
            }
        }
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        switch (Framing.templateId(event, offset)) {
            case AcceptedDecoder.TEMPLATE_ID -> {
                AcceptedDecoder order = new AcceptedDecoder().wrapAndApplyHeader(event, offset, header);
                expect(order.firm(), new Execution(order.id(), Kind.ACCEPTED));
            }
            case ReplacedDecoder.TEMPLATE_ID -> {
                ReplacedDecoder order = new ReplacedDecoder().wrapAndApplyHeader(event, offset, header);
                expect(order.firm(), new Execution(order.id(), Kind.REPLACED));
            }
            case CancelledDecoder.TEMPLATE_ID -> {
                CancelledDecoder order = new CancelledDecoder().wrapAndApplyHeader(event, offset, header);
                if (order.leaves() == 0) {
                    expect(order.firm(), new Execution(order.id(), Kind.CANCELLED));
                }
            }
            case TradeDecoder.TEMPLATE_ID -> onTrade(new TradeDecoder().wrapAndApplyHeader(event, offset, header));
            case BustedDecoder.TEMPLATE_ID -> onBust(new BustedDecoder().wrapAndApplyHeader(event, offset, header));
            default -> {}
        }
    }

    /** The problems found, once the log has ended. */
    public List<Verdict.Problem> finish() {
        List<Verdict.Problem> problems = new ArrayList<>();
        for (Progress each : byFirm.values()) {
            if (each.applied != each.firm.sent) {
                each.faults.putIfAbsent(
                        Check.COMMANDS, "the log has " + each.applied + " of its " + each.firm.sent + " requests");
            }
            if (each.reported.hasNext()) {
                each.faults.putIfAbsent(Check.REPORTS, "it was told " + each.reported.next() + ", which has no cause");
            }
            each.firm.blotter.fault().ifPresent(fault -> each.faults.putIfAbsent(Check.REPORTS, fault));
            each.faults.forEach(
                    (check, fault) -> problems.add(new Verdict.Problem(check, each.firm.login + ": " + fault)));
        }
        return problems;
    }

    /** How many requests the firms sent. */
    public long requests() {
        return byFirm.values().stream().mapToLong(each -> each.firm.sent).sum();
    }

    /** How many reports the firms received. */
    public long reports() {
        return byFirm.values().stream()
                .mapToLong(each -> each.firm.blotter.reports())
                .sum();
    }

    private void onTrade(TradeDecoder trade) {
        if (byFirm.containsKey(trade.buyFirm()) || byFirm.containsKey(trade.sellFirm())) {
            idsByTrade.put(trade.number(), List.of(trade.buy(), trade.sell()));
            expect(trade.buyFirm(), new Execution(trade.buy(), Kind.FILLED, trade.qty(), trade.price()));
            expect(trade.sellFirm(), new Execution(trade.sell(), Kind.FILLED, trade.qty(), trade.price()));
        }
    }

    private void onBust(BustedDecoder bust) {
        List<String> ids = idsByTrade.remove(bust.trade());
        if (ids != null) {
            expect(bust.buyFirm(), new Execution(ids.get(0), Kind.BUSTED, bust.qty(), bust.price()));
            expect(bust.sellFirm(), new Execution(ids.get(1), Kind.BUSTED, bust.qty(), bust.price()));
        }
    }

    private void expect(String firm, Execution due) {
        Progress progress = byFirm.get(firm);
        if (progress != null) {
            progress.expect(due);
        }
    }
}
