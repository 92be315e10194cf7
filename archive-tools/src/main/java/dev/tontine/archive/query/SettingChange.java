package dev.tontine.archive.query;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.Verb;
import dev.tontine.script.Verbs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/** A new value for one instrument setting, to be written into the commands that list and amend instruments. */
public final class SettingChange {
    private static final Verb LIST = Verbs.named("instrument");
    private static final Verb AMEND = Verbs.named("amend");
    private static final List<String> OPTION_KEYS = List.of("guarantee", "mm-stp", "lmm", "tick");
    private static final List<String> OTHER_KEYS =
            List.of("stp-reach", "dmm", "lot", "freeze", "collar", "ccs-reach", "listed", "close");
    private static final int KIND_AT = Framing.HEADER_LENGTH + ListInstrumentDecoder.kindEncodingOffset();

    private final String key;
    private final String value;
    private final InstrumentKind kind;
    private final boolean needsRules2;

    private SettingChange(String key, String value) {
        boolean equityTick = key.equals("tick") && Words.normal(value).equals("half-penny");
        this.key = key;
        this.value = value;
        kind = OPTION_KEYS.contains(key) && !equityTick ? InstrumentKind.OPTION : InstrumentKind.EQUITY;
        ExpandableArrayBuffer listing = new ExpandableArrayBuffer();
        int length =
                LIST.encode(Map.of("symbol", "X", "kind", kind.name(), key, value), listing, new Numbers("", false));
        needsRules2 = equityTick || Versions.of(listing, 0) > 0;
        Engine trial = new Engine((events, offset, eventsLength) -> {});
        trial.apply(Actor.OPERATOR, 0, listing, 0, length);
        if (trial.marketState(Name.of("X")).isEmpty()) {
            throw new InputException("no instrument can have " + InputException.quote(key + "=" + value));
        }
    }

    /**
     * Reads {@code key=value}, as an {@code instrument} line has it.
     *
     * @throws InputException if there is no such setting, or the engine would refuse the value
     */
    public static SettingChange parse(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || !parts[1].matches("[ -~&&[^\"]]+")) {
            throw new InputException(InputException.quote(text) + " is not a setting such as guarantee=legacy");
        }
        List<String> keys =
                Stream.concat(OPTION_KEYS.stream(), OTHER_KEYS.stream()).toList();
        if (!keys.contains(Words.normal(parts[0]))) {
            throw Words.unknown("setting", parts[0], keys);
        }
        return new SettingChange(Words.normal(parts[0]), parts[1]);
    }

    /** Whether the setting, or its value, needs version 2 of the rules. */
    boolean needsRules2() {
        return needsRules2;
    }

    /** Whether a command, in the newest version, lists or amends an instrument. */
    static boolean concerns(DirectBuffer command, int length) {
        return is(command, length, ListInstrumentDecoder.TEMPLATE_ID, ListInstrumentDecoder.BLOCK_LENGTH)
                || is(command, length, AmendInstrumentDecoder.TEMPLATE_ID, AmendInstrumentDecoder.BLOCK_LENGTH);
    }

    /** Writes the value into a listing of the right kind, or an amendment that has the key. Returns whether it did. */
    boolean writeInto(MutableDirectBuffer command) {
        boolean lists = Framing.templateId(command, 0) == ListInstrumentDecoder.TEMPLATE_ID;
        boolean amendable = !key.equals("tick") || kind == InstrumentKind.EQUITY;
        boolean applies = lists
                ? key.equals("close") || command.getByte(KIND_AT) == kind.value()
                : amendable && AMEND.isGiven(key, command);
        if (applies) {
            (lists ? LIST : AMEND).set(key, value, command);
        }
        return applies;
    }

    private static boolean is(DirectBuffer command, int length, int templateId, int blockLength) {
        return length == Framing.HEADER_LENGTH + blockLength && Framing.templateId(command, 0) == templateId;
    }
}
