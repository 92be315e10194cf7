package dev.tontine.drills.fix;

import dev.tontine.gateway.wire.Decimals;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.agrona.collections.Int2IntHashMap;

/** The reports that one FIX firm has received, and the first inconsistency among them. Its ClOrdIDs count from 1. */
final class Blotter {
    /** The tags that a resend may change: BodyLength (9), CheckSum (10) and the marks of a possible duplicate. */
    private static final Set<Integer> TRANSMISSION_TAGS =
            Set.of(9, 10, Tag.POSS_DUP_FLAG, Tag.SENDING_TIME, Tag.ORIG_SENDING_TIME);

    final List<Execution> executions = new ArrayList<>();

    private final Map<String, Totals> totals = new HashMap<>();
    private final Set<String> execIds = new HashSet<>();
    private final Int2IntHashMap hashByNumber = new Int2IntHashMap(Integer.MIN_VALUE);
    private final BitSet resent = new BitSet();
    private Optional<String> fault = Optional.empty();
    private int lastNumber;
    private int resendEnd;
    private int resendDue;
    private long answered;

    private record Totals(long qty, long value) {
        long averagePrice() {
            return qty == 0
                    ? 0
                    : BigDecimal.valueOf(value)
                            .divide(BigDecimal.valueOf(qty), RoundingMode.HALF_UP)
                            .longValue();
        }
    }

    /** Takes an ExecutionReport or an OrderCancelReject from the firm's FIX engine. */
    void onReport(Fields report) {
        int number = (int) report.number(Tag.MSG_SEQ_NUM);
        check(number > lastNumber, report, "came out of sequence");
        lastNumber = number;
        hashByNumber.put(number, hashOf(report));
        long request = report.number(Tag.CL_ORD_ID);
        check(request <= answered + 1, report, "came before any answer to ClOrdID " + (answered + 1));
        if (report.is(Tag.MSG_TYPE, MsgType.EXECUTION_REPORT)) {
            check(execIds.add(report.require(Tag.EXEC_ID)), report, "repeats an ExecID");
            Execution.of(report).ifPresent(this::add);
            Totals sum = totals.getOrDefault(report.require(Tag.ORDER_ID), new Totals(0, 0));
            check(report.number(Tag.CUM_QTY) == sum.qty, report, "has a CumQty that is not the sum of its fills");
            check(
                    Decimals.parse(report.require(Tag.AVG_PX)) == sum.averagePrice(),
                    report,
                    "has an AvgPx that is not the mean of its fills");
        } else {
            check(request > answered, report, "answers a request again");
        }
        answered = Math.max(answered, request);
    }

    /** Call this before asking for a resend of all the reports so far. */
    void expectResend() {
        resent.clear();
        resendEnd = lastNumber;
        resendDue = reports();
    }

    /** Takes a report with PossDupFlag (43), which the firm's FIX engine would ignore. */
    void onResent(Fields report) {
        int number = (int) report.number(Tag.MSG_SEQ_NUM);
        if (number <= resendEnd && !resent.get(number)) {
            resent.set(number);
            resendDue--;
            check(hashByNumber.get(number) == hashOf(report), report, "is not as it was first sent");
        }
    }

    /** How many reports the resend has yet to bring. */
    int resendDue() {
        return resendDue;
    }

    int reports() {
        return hashByNumber.size();
    }

    long answered() {
        return answered;
    }

    void onFault(String sentence) {
        fault = fault.or(() -> Optional.of(sentence));
    }

    Optional<String> fault() {
        return fault;
    }

    private void add(Execution execution) {
        executions.add(execution);
        long qty = execution.kind() == Execution.Kind.BUSTED ? -execution.qty() : execution.qty();
        if (qty != 0) {
            totals.merge(
                    execution.orderId(),
                    new Totals(qty, qty * execution.price()),
                    (a, b) -> new Totals(a.qty + b.qty, a.value + b.value));
        }
    }

    private void check(boolean holds, Fields report, String otherwise) {
        if (!holds) {
            onFault("message " + report.get(Tag.MSG_SEQ_NUM) + " " + otherwise + ": " + report);
        }
    }

    /** Hashes a report's fields, whatever their order. */
    private static int hashOf(Fields report) {
        int hash = 0;
        for (int i = 0; i < report.size(); i++) {
            hash += TRANSMISSION_TAGS.contains(report.tagAt(i))
                    ? 0
                    : (2 * report.tagAt(i) + 1) * report.valueAt(i).hashCode();
        }
        return hash;
    }
}
