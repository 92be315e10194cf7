package dev.tontine.archive.report;

import dev.tontine.archive.AuditedReplay;
import dev.tontine.archive.replay.Moment;
import dev.tontine.audit.Auditor;
import dev.tontine.audit.Check;
import dev.tontine.audit.Finding;
import dev.tontine.schema.Flag;
import dev.tontine.schema.InstrumentSetDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.RestrictionDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a replay from the first event to an {@link Auditor}, and keeps the findings and counts for the time range and
 * symbol asked for. Its memory is bounded: it keeps all counts, but only the first findings and restricted periods.
 */
public final class Audit extends AuditedReplay {
    static final int MAX_KEPT = 200;

    /** A period in which the short-sale restriction was on. It has no end if the restriction is still on. */
    record Period(Name symbol, long fromNs, OptionalLong toNs) {}

    final Moment from;
    final Name symbol;
    final Map<Name, Activity> instruments = new LinkedHashMap<>();
    final List<Finding> firstFindings = new ArrayList<>();
    final List<SelfTrade> firstSelfTrades = new ArrayList<>();
    final long[] eventsByRule = new long[Rule.values().length];
    final long[] findingsByRule = new long[Rule.values().length];
    long firstTimeNs;
    long lastTimeNs;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final TradeDecoder trade = new TradeDecoder();

    private final Consumer<Finding> listener;
    private final List<Period> endedPeriods = new ArrayList<>();
    private final long[] findingsByCheck = new long[Check.values().length];
    private final long[] checkedBefore = new long[Check.values().length];
    private @Nullable Consumer<SelfTrade> selfTradeListener;
    private long selfTrades;
    private long periodsEnded;
    private boolean begun;

    private long steps;

    /**
     * An audit of a whole replay that reports on a part of it.
     *
     * @param from the first moment to report on
     * @param symbol the only instrument to report on, or empty for all
     * @param listener takes each finding as it is made
     */
    public Audit(Moment from, Name symbol, Consumer<Finding> listener) {
        this.from = from;
        this.symbol = symbol;
        this.listener = listener;
    }

    /** Makes the audit also report each trade of a firm with itself. Call it before the replay. */
    public void listSelfTrades(Consumer<SelfTrade> each) {
        selfTradeListener = each;
    }

    /** How many self-trades were reported, or empty if they were not asked for. */
    public OptionalLong selfTrades() {
        return selfTradeListener == null ? OptionalLong.empty() : OptionalLong.of(selfTrades);
    }

    /** How many commands and scheduled changes the report covers. */
    public long commands() {
        return symbol.isEmpty()
                ? steps
                : instruments.values().stream().mapToLong(each -> each.steps).sum();
    }

    public long events() {
        return Arrays.stream(eventsByRule).sum();
    }

    public long trades() {
        return instruments.values().stream().mapToLong(each -> each.trades).sum();
    }

    public long findings() {
        return Arrays.stream(findingsByCheck).sum();
    }

    /** How many findings a check has made. */
    public long findings(Check check) {
        return findingsByCheck[check.ordinal()];
    }

    /** How many times a check was applied, in any instrument. */
    public long timesChecked(Check check) {
        return begun ? auditor.timesChecked(check) - checkedBefore[check.ordinal()] : 0;
    }

    /** Whether the history has had any event in the instrument asked about. */
    public boolean knowsSymbol() {
        return symbol.isEmpty() || auditor.market(symbol).isPresent();
    }

    @Override
    public void onEntry(long entryPosition, long timeNs, boolean confirmed) {
        super.onEntry(entryPosition, timeNs, confirmed);
        lastTimeNs = timeNs;
        if (!begun && !from.isAfter(entryPosition, timeNs)) {
            begun = true;
            firstTimeNs = timeNs;
            Arrays.setAll(checkedBefore, i -> auditor.timesChecked(Check.values()[i]));
            instruments.values().forEach(each -> each.everRestricted = each.restrictedSinceNs.isPresent());
        }
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        super.onEvent(event, offset, length);
        Name named = EventFields.symbolOf(event, offset);
        if (!symbol.isEmpty() && !symbol.equals(named)) {
            return;
        }
        int templateId = Framing.templateId(event, offset);
        Activity activity = templateId == InstrumentSetDecoder.TEMPLATE_ID
                ? instruments.computeIfAbsent(named, Activity::new)
                : instruments.get(named);
        if (activity != null && templateId == RestrictionDecoder.TEMPLATE_ID) {
            onRestriction(
                    activity,
                    new RestrictionDecoder()
                                    .wrapAndApplyHeader(event, offset, header)
                                    .state()
                            == Flag.YES);
        }
        if (begun) {
            eventsByRule[EventFields.ruleOf(event, offset).ordinal()]++;
        }
        if (begun && activity != null) {
            activity.steps += activity.lastStep == steps ? 0 : 1;
            activity.lastStep = steps;
            if (templateId == TradeDecoder.TEMPLATE_ID) {
                activity.trades++;
                activity.volume +=
                        trade.wrapAndApplyHeader(event, offset, header).qty();
                noteIfSelfTrade();
            }
        }
    }

    @Override
    public void onStepEnd() {
        super.onStepEnd();
        steps += begun ? 1 : 0;
    }

    /** The restricted periods to show: those that have ended, and then those that have not. */
    List<Period> periods() {
        return Stream.concat(endedPeriods.stream(), openPeriods())
                .limit(MAX_KEPT)
                .toList();
    }

    long periodCount() {
        return periodsEnded + openPeriods().count();
    }

    private Stream<Period> openPeriods() {
        return instruments.values().stream()
                .filter(each -> each.restrictedSinceNs.isPresent())
                .map(each -> new Period(each.symbol, each.restrictedSinceNs.getAsLong(), OptionalLong.empty()));
    }

    private void noteIfSelfTrade() {
        if (selfTradeListener != null && SelfTrade.isSelfTrade(trade)) {
            SelfTrade found = SelfTrade.of(trade, position, lastTimeNs);
            if (selfTrades++ < MAX_KEPT) {
                firstSelfTrades.add(found);
            }
            selfTradeListener.accept(found);
        }
    }

    private void onRestriction(Activity activity, boolean on) {
        if (on) {
            activity.everRestricted = true;
            activity.restrictedSinceNs = OptionalLong.of(activity.restrictedSinceNs.orElse(lastTimeNs));
        } else if (activity.restrictedSinceNs.isPresent()) {
            if (begun && periodsEnded++ < MAX_KEPT) {
                endedPeriods.add(new Period(
                        activity.symbol, activity.restrictedSinceNs.getAsLong(), OptionalLong.of(lastTimeNs)));
            }
            activity.restrictedSinceNs = OptionalLong.empty();
        }
    }

    @Override
    protected void onFinding(Finding finding) {
        if (begun && (symbol.isEmpty() || symbol.toString().equals(finding.symbol()))) {
            findingsByCheck[finding.check().ordinal()]++;
            findingsByRule[finding.rule().ordinal()]++;
            instruments.computeIfAbsent(Name.of(finding.symbol()), Activity::new).findings++;
            if (firstFindings.size() < MAX_KEPT) {
                firstFindings.add(finding);
            }
            listener.accept(finding);
        }
    }
}
