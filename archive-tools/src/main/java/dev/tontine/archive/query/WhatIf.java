package dev.tontine.archive.query;

import dev.tontine.archive.TrackingListener;
import dev.tontine.archive.replay.Moment;
import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.node.state.Sender;
import dev.tontine.schema.BustDecoder;
import dev.tontine.schema.FirmSetDecoder;
import dev.tontine.schema.InstrumentSetDecoder;
import dev.tontine.schema.NullifyDecoder;
import dev.tontine.schema.RulesActivatedDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.ScriptLines;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/** Sends a replay's commands to a second engine whose instruments have other settings, and compares the events. */
public final class WhatIf extends TrackingListener {
    private static final int MAX_EVENTS_SHOWN = 20;
    private static final int MAX_SHIFTS = 100_000;
    private static final int BUSTED_TRADE_AT = Framing.HEADER_LENGTH + BustDecoder.tradeEncodingOffset();
    private static final int NULLIFIED_TRADE_AT = Framing.HEADER_LENGTH + NullifyDecoder.tradeEncodingOffset();

    /**
     * The first step whose events differ, other than in the rule that they name. It is printed as JSON.
     *
     * @param command the command as a script's line, or the clock's for a scheduled change
     * @param actual up to 20 of the step's events, from the first that differs
     * @param supposed the corresponding events under the other settings
     */
    public record Difference(
            long position, String time, String login, String command, List<String> actual, List<String> supposed) {}

    private final EngineOutput actual = new EngineOutput();
    private final EngineOutput supposed = new EngineOutput();
    private final Engine supposedEngine = new Engine(supposed);

    private final ExpandableArrayBuffer supposedCommand = new ExpandableArrayBuffer();
    private final List<SettingChange> changes;
    private final Name symbol;
    private final Set<Name> changed = new HashSet<>();

    /** What to add to an actual trade number to get the second engine's, by the first number to which it applies. */
    private final NavigableMap<Long, Long> tradeNumberShifts = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));

    private Optional<Difference> first = Optional.empty();
    private boolean started;

    /**
     * A comparison for a replay that starts at the first event.
     *
     * @param symbol the only instrument to change, or empty for all that have the settings
     */
    public WhatIf(List<SettingChange> changes, Name symbol) {
        this.changes = List.copyOf(changes);
        this.symbol = symbol;
    }

    /** How many instruments were given the settings. */
    public long instrumentsChanged() {
        return changed.stream()
                .filter(name -> supposedEngine.marketState(name).isPresent())
                .count();
    }

    /** The fills as they were. */
    public Fills actualFills() {
        return actual.fills;
    }

    /** The fills as they would have been. */
    public Fills supposedFills() {
        return supposed.fills;
    }

    /** The firms that traded in either engine, sorted. */
    public List<String> firms() {
        return Stream.concat(actual.fills.firms().stream(), supposed.fills.firms().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** The first step in which the two engines differ, if any. */
    public Optional<Difference> firstDifference() {
        return first;
    }

    @Override
    public void onScheduleDue(long atNs) {
        super.onScheduleDue(atNs);
        supposedEngine.advanceTo(atNs);
    }

    @Override
    public void onCommand(Sender from, long number, long atNs, DirectBuffer bytes, int offset, int length) {
        super.onCommand(from, number, atNs, bytes, offset, length);
        if (!started) {
            started = true;
            int minRules = changes.stream().anyMatch(SettingChange::needsRules2) ? 2 : 1;
            supposedEngine.startUnder(Math.max(minRules, engine().rulesVersion()));
        }
        supposedCommand.putBytes(0, bytes, offset, length);
        int supposedLength = Versions.widen(supposedCommand, 0, length);
        if (SettingChange.concerns(supposedCommand, supposedLength)) {
            changeSettings();
        }
        renumberTrade(BustDecoder.TEMPLATE_ID, BUSTED_TRADE_AT, supposedLength);
        renumberTrade(NullifyDecoder.TEMPLATE_ID, NULLIFIED_TRADE_AT, supposedLength);
        supposedEngine.apply(
                from.actor(), atNs, supposedCommand, 0, Versions.narrow(supposedCommand, 0, supposedLength));
    }

    @Override
    public void onEvent(DirectBuffer event, int offset, int length) {
        actual.accept(event, offset, length);
    }

    @Override
    public void onStepEnd() {
        if (first.isEmpty()
                && !Arrays.equals(
                        actual.events.byteArray(), 0, actual.length, supposed.events.byteArray(), 0, supposed.length)) {
            first = compare(actual.texts(), supposed.texts());
        }
        actual.length = 0;
        supposed.length = 0;
        long shift = supposed.trades - actual.trades;
        if (shift != tradeNumberShifts.lastEntry().getValue()) {
            tradeNumberShifts.put(actual.trades + 1, shift);
            if (tradeNumberShifts.size() > MAX_SHIFTS) {
                tradeNumberShifts.remove(tradeNumberShifts.higherKey(Long.MIN_VALUE));
            }
        }
    }

    private void renumberTrade(int templateId, int tradeAt, int length) {
        if (length == tradeAt + Long.BYTES && Framing.templateId(supposedCommand, 0) == templateId) {
            long trade = supposedCommand.getLong(tradeAt, Framing.ORDER);
            supposedCommand.putLong(
                    tradeAt,
                    trade
                            + Objects.requireNonNull(tradeNumberShifts.floorEntry(trade))
                                    .getValue(),
                    Framing.ORDER);
        }
    }

    private void changeSettings() {
        Name listed = Name.read(command, Framing.HEADER_LENGTH, Name.MAX_LENGTH);
        for (SettingChange change : changes) {
            if ((symbol.isEmpty() || symbol.equals(listed))
                    && change.writeInto(supposedCommand)
                    && supposedEngine.marketState(listed).isEmpty()) {
                changed.add(listed);
            }
        }
    }

    private Optional<Difference> compare(List<String> was, List<String> wouldBe) {
        int same = Arrays.mismatch(outcomes(was), outcomes(wouldBe));
        if (same < 0) {
            return Optional.empty();
        }
        return Optional.of(new Difference(
                position,
                Moment.format(timeNs),
                sender == null ? "the schedule" : sender.login(),
                sender == null ? ScriptLines.clock(timeNs) : ScriptLines.command(command, 0, commandLength),
                was.stream().skip(same).limit(MAX_EVENTS_SHOWN).toList(),
                wouldBe.stream().skip(same).limit(MAX_EVENTS_SHOWN).toList()));
    }

    /**
     * Strips the rule and a reject's detail, which can differ between versions of the rules where the outcome does not.
     */
    private static String[] outcomes(List<String> events) {
        return events.stream()
                .map(event -> event.replaceFirst("( detail=\\S+)? rule=\\S+$", ""))
                .toArray(String[]::new);
    }

    /** One engine's fills, and its events in the current step, less those that only report settings. */
    private static final class EngineOutput implements MessageSink {
        private final Fills fills = new Fills();
        private final ExpandableArrayBuffer events = new ExpandableArrayBuffer();
        private int length;
        private long trades;

        @Override
        public void accept(DirectBuffer bytes, int offset, int total) {
            for (int at = offset; at < offset + total; at += Framing.messageLength(bytes, at)) {
                int templateId = Framing.templateId(bytes, at);
                if (templateId != InstrumentSetDecoder.TEMPLATE_ID
                        && templateId != FirmSetDecoder.TEMPLATE_ID
                        && templateId != RulesActivatedDecoder.TEMPLATE_ID) {
                    trades += templateId == TradeDecoder.TEMPLATE_ID ? 1 : 0;
                    fills.onEvent(bytes, at);
                    events.putBytes(length, bytes, at, Framing.messageLength(bytes, at));
                    length += Framing.messageLength(bytes, at);
                }
            }
        }

        List<String> texts() {
            return IntStream.iterate(0, at -> at < length, at -> at + Framing.messageLength(events, at))
                    .mapToObj(at -> EventPrinter.text(events, at))
                    .toList();
        }
    }
}
