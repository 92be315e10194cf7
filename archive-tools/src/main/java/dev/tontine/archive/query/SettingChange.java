package dev.tontine.archive.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.engine.Actor;
import dev.tontine.engine.Engine;
import dev.tontine.input.InputException;
import dev.tontine.input.TextFile;
import dev.tontine.input.Words;
import dev.tontine.schema.AmendInstrumentDecoder;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import dev.tontine.script.Script;
import dev.tontine.script.ScriptLines;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A new value for one instrument setting, to be written into the commands that list and amend instruments. */
public final class SettingChange {
    private static final int NOT_AMENDABLE = -1;
    private static final int LISTING_LENGTH = Framing.HEADER_LENGTH + ListInstrumentDecoder.BLOCK_LENGTH;
    private static final int AMENDMENT_LENGTH = Framing.HEADER_LENGTH + AmendInstrumentDecoder.BLOCK_LENGTH;
    private static final int KIND_AT = Framing.HEADER_LENGTH + ListInstrumentDecoder.kindEncodingOffset();

    /** Where a setting lies in a listing and in an amendment, counted from the end of the header. */
    private record Field(String key, InstrumentKind kind, int listingAt, int amendmentAt, int length) {}

    private static final List<Field> FIELDS = List.of(
            new Field(
                    "guarantee",
                    InstrumentKind.OPTION,
                    ListInstrumentDecoder.guaranteeEncodingOffset(),
                    AmendInstrumentDecoder.guaranteeEncodingOffset(),
                    1),
            new Field(
                    "mm-stp",
                    InstrumentKind.OPTION,
                    ListInstrumentDecoder.hasMmStpEncodingOffset(),
                    AmendInstrumentDecoder.hasMmStpEncodingOffset(),
                    2),
            new Field(
                    "lmm",
                    InstrumentKind.OPTION,
                    ListInstrumentDecoder.lmmEncodingOffset(),
                    AmendInstrumentDecoder.lmmEncodingOffset(),
                    ListInstrumentDecoder.lmmLength()),
            new Field("tick", InstrumentKind.OPTION, ListInstrumentDecoder.tickEncodingOffset(), NOT_AMENDABLE, 1),
            new Field(
                    "stp-reach",
                    InstrumentKind.EQUITY,
                    ListInstrumentDecoder.stpReachEncodingOffset(),
                    AmendInstrumentDecoder.stpReachEncodingOffset(),
                    1),
            new Field(
                    "dmm",
                    InstrumentKind.EQUITY,
                    ListInstrumentDecoder.dmmEncodingOffset(),
                    AmendInstrumentDecoder.dmmEncodingOffset(),
                    ListInstrumentDecoder.dmmLength()),
            equity(
                    "lot",
                    ListInstrumentDecoder.lotEncodingOffset(),
                    AmendInstrumentDecoder.lotEncodingOffset(),
                    Integer.BYTES),
            equity(
                    "freeze",
                    ListInstrumentDecoder.freezeSecondsEncodingOffset(),
                    AmendInstrumentDecoder.freezeSecondsEncodingOffset(),
                    Integer.BYTES),
            equity(
                    "collar",
                    ListInstrumentDecoder.collarPercentEncodingOffset(),
                    AmendInstrumentDecoder.collarPercentEncodingOffset(),
                    Integer.BYTES),
            equity(
                    "ccs-reach",
                    ListInstrumentDecoder.ccsReachEncodingOffset(),
                    AmendInstrumentDecoder.ccsReachEncodingOffset(),
                    1),
            new Field("listed", InstrumentKind.EQUITY, ListInstrumentDecoder.listedEncodingOffset(), NOT_AMENDABLE, 1),
            new Field(
                    "close",
                    InstrumentKind.NULL_VAL,
                    ListInstrumentDecoder.priorCloseEncodingOffset(),
                    NOT_AMENDABLE,
                    Long.BYTES));

    private static final Field EQUITY_TICK =
            equity("tick", ListInstrumentDecoder.tickEncodingOffset(), AmendInstrumentDecoder.tickEncodingOffset(), 1);
    private static final byte[] EMPTY_AMENDMENT = compile("amend symbol=X");

    private final Field field;
    private final byte[] listing;

    private SettingChange(Field field, byte[] listing) {
        this.field = field;
        this.listing = listing;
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
        Field named = FIELDS.stream()
                .filter(each -> each.key.equals(Words.normal(parts[0])))
                .findFirst()
                .orElseThrow(() -> Words.unknown(
                        "setting", parts[0], FIELDS.stream().map(Field::key).toList()));
        Field field = named.key.equals("tick") && Words.normal(parts[1]).equals("half-penny") ? EQUITY_TICK : named;
        String kind = field.kind == InstrumentKind.OPTION ? "option" : "equity";
        byte[] listing = compile("instrument symbol=X kind=" + kind + " " + field.key + "=\"" + parts[1] + "\"");
        Engine trial = new Engine((events, offset, length) -> {});
        trial.apply(Actor.OPERATOR, 0, new UnsafeBuffer(listing), 0, listing.length);
        if (trial.marketState(Name.of("X")).isEmpty()) {
            throw new InputException("no instrument can have " + InputException.quote(text));
        }
        return new SettingChange(field, listing);
    }

    /** Whether the setting, or its value, needs version 2 of the rules. */
    boolean needsRules2() {
        return field.equals(EQUITY_TICK) || Versions.neededBy(new UnsafeBuffer(listing), 0) > 0;
    }

    /** Whether a command, in the newest version, lists or amends an instrument. */
    static boolean concerns(DirectBuffer command, int offset, int length) {
        return (length == LISTING_LENGTH && Framing.templateId(command, offset) == ListInstrumentDecoder.TEMPLATE_ID)
                || (length == AMENDMENT_LENGTH
                        && Framing.templateId(command, offset) == AmendInstrumentDecoder.TEMPLATE_ID);
    }

    /** Writes the value into a listing of the right kind, or an amendment that has the key. Returns whether it did. */
    boolean writeInto(byte[] command) {
        boolean lists = command.length == LISTING_LENGTH;
        int at = Framing.HEADER_LENGTH + (lists ? field.listingAt : field.amendmentAt);
        boolean applies = lists
                ? field.kind == InstrumentKind.NULL_VAL || command[KIND_AT] == field.kind.value()
                : field.amendmentAt != NOT_AMENDABLE
                        && !Arrays.equals(command, at, at + field.length, EMPTY_AMENDMENT, at, at + field.length);
        if (applies) {
            System.arraycopy(listing, Framing.HEADER_LENGTH + field.listingAt, command, at, field.length);
        }
        return applies;
    }

    private static Field equity(String key, int listingAt, int amendmentAt, int length) {
        return new Field(key, InstrumentKind.EQUITY, listingAt, amendmentAt, length);
    }

    /** Compiles one script line to its command, in the newest protocol version. */
    private static byte[] compile(String line) {
        ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
        byte[] text = (ScriptLines.NO_AUTO_DECLARE + "\n" + line).getBytes(UTF_8);
        try (Script script = Script.read(TextFile.of("the setting", new ByteArrayInputStream(text)))) {
            script.forEachCommand((command, offset, length) -> bytes.putBytes(0, command, offset, length));
        } catch (InputException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceFirst("^the setting, line \\d+: ", ""));
        }
        int length = Versions.widen(bytes, 0, Framing.messageLength(bytes, 0));
        return Arrays.copyOf(bytes.byteArray(), length);
    }
}
