package dev.tontine.script;

import static dev.tontine.script.Layout.ABSENT;

import dev.tontine.input.Words;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;

/** Reads the fields that many kinds of event share. It follows the schema, so a new event needs no change here. */
public final class EventFields {
    private static final Int2ObjectHashMap<Offsets> BY_TEMPLATE = new Int2ObjectHashMap<>();

    static {
        Layout.all().forEach(layout -> BY_TEMPLATE.put(layout.templateId(), Offsets.of(layout)));
    }

    /** The offsets of a firm and of its order id. The id's may be {@code ABSENT}. */
    private record Party(int firmAt, int idAt) {}

    private record Offsets(int symbolAt, int ruleAt, List<Party> parties) {
        static Offsets of(Layout layout) {
            List<Party> parties = Stream.of(
                            new Party(layout.offsetOf("firm"), layout.offsetOf("id")),
                            new Party(layout.offsetOf("buy-firm"), layout.offsetOf("buy")),
                            new Party(layout.offsetOf("sell-firm"), layout.offsetOf("sell")))
                    .filter(party -> party.firmAt != ABSENT)
                    .toList();
            return new Offsets(layout.offsetOf("symbol"), layout.offsetOf("rule"), parties);
        }
    }

    private EventFields() {}

    /** The instrument that an event is about, or empty. */
    public static Name symbolOf(DirectBuffer event, int offset) {
        int at = offsetsOf(event, offset).symbolAt;
        return at == ABSENT ? Name.EMPTY : Name.read(event, offset + at, Name.MAX_LENGTH);
    }

    /** The rule that caused an event. */
    public static Rule ruleOf(DirectBuffer event, int offset) {
        return Rule.get(event.getByte(offset + offsetsOf(event, offset).ruleAt));
    }

    /** Whether an event names a firm's order, on either side. An empty firm or id stands for any. */
    public static boolean names(DirectBuffer event, int offset, Name firm, Name id) {
        List<Party> parties = offsetsOf(event, offset).parties;
        for (int i = 0; i < parties.size(); i++) {
            Party party = parties.get(i);
            boolean ofFirm = firm.isEmpty() || firm.isAt(event, offset + party.firmAt, AcceptedDecoder.firmLength());
            boolean ofOrder =
                    id.isEmpty() || (party.idAt != ABSENT && id.isAt(event, offset + party.idAt, Name.MAX_LENGTH));
            if (ofFirm && ofOrder) {
                return true;
            }
        }
        return false;
    }

    /** The text of each field that an event has gained since schema version 0, by its key, if it is set. */
    public static Map<String, String> addedFieldsOf(DirectBuffer event, int offset) {
        Map<String, String> fields = new LinkedHashMap<>();
        Objects.requireNonNull(EventType.at(event, offset)).keys().stream()
                .filter(key -> key.since() > 0 && key.isShown(event, offset))
                .forEach(key -> fields.put(key.name(), key.value().text(event, offset)));
        return fields;
    }

    /** The schema's description of a value of one of its enums, as a phrase to go within a sentence. */
    public static String describe(Enum<?> value) {
        return Layout.descriptionOf(value)
                .map(text -> Character.toLowerCase(text.charAt(0)) + text.substring(1, text.length() - 1))
                .orElse(Words.of(value));
    }

    private static Offsets offsetsOf(DirectBuffer event, int offset) {
        return Objects.requireNonNull(BY_TEMPLATE.get(Framing.templateId(event, offset)));
    }
}
