package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import dev.tontine.schema.PlacedDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A kind of event, with its printed name and keys. */
final class EventType {
    private static final int FIRST_TEMPLATE_ID = 100;

    /** The checked events, which are those that {@code expect} lines list, with the keys that each prints first. */
    private static final Map<String, String> CHECKED = Map.ofEntries(
            Map.entry("trade", "number symbol buy sell qty price taker book"),
            Map.entry("cancelled", "id qty leaves reason"),
            Map.entry("rejected", "id reason"),
            Map.entry("routed", "id venue qty price"),
            Map.entry("away-fill", "id venue qty price"),
            Map.entry("presented", "id qty price"),
            Map.entry("restriction", "symbol state cause"),
            Map.entry("notice", "symbol cause"),
            Map.entry("busted", "trade"),
            Map.entry("resting", "id side qty shown price book"),
            Map.entry("status", "symbol state lower upper"),
            Map.entry("imbalance", "symbol side qty"));

    /** The keys that any other event prints first, if it has them. */
    private static final String LEADING = "id symbol firm side qty leaves price";

    /** Keys that are not printed while they have their default value, as they nearly always do. */
    private static final Set<String> HIDDEN_IF_DEFAULT = Set.of(
            "stp",
            "iso",
            "locate",
            "ssr",
            "capacity",
            "mtv-scope",
            "returned",
            "buy-reserve",
            "sell-reserve",
            "detail",
            "post-only");

    static final List<EventType> ALL = Layout.all().stream()
            .filter(layout -> layout.templateId() > FIRST_TEMPLATE_ID)
            .map(EventType::new)
            .toList();

    private static final Int2ObjectHashMap<EventType> BY_TEMPLATE = new Int2ObjectHashMap<>();

    static {
        ALL.forEach(type -> BY_TEMPLATE.put(type.templateId, type));
    }

    private final String name;
    private final byte[] nameBytes;
    private final int templateId;
    private final int[] sizeByVersion;
    private final boolean checked;
    private final List<EventKey> keys = new ArrayList<>();

    /** Set only for {@code Placed}, which prints its cause in place of its name. */
    private final @Nullable Value cause;

    /**
     * One key of an event.
     *
     * @param always whether it prints as {@code none} when it is absent
     * @param since the first version of the protocol that has it
     */
    record EventKey(String name, Value value, boolean always, boolean hiddenIfDefault, int since) {
        boolean isShown(DirectBuffer event, int offset) {
            if (since > 0 && since > Versions.of(event, offset)) {
                return false;
            } else if (hiddenIfDefault && value instanceof WordValue word) {
                return word.code(event, offset) != 0;
            }
            return always || !value.isAbsent(event, offset);
        }
    }

    private EventType(Layout layout) {
        name = layout.name();
        nameBytes = TextBuffer.bytesOf(name);
        templateId = layout.templateId();
        sizeByVersion = IntStream.rangeClosed(0, Versions.NEWEST)
                .map(version ->
                        Framing.HEADER_LENGTH + layout.fieldBytes(version).length())
                .toArray();
        checked = CHECKED.containsKey(name);
        Map<String, Value> fields = layout.keys(Framing.HEADER_LENGTH);
        cause = templateId == PlacedDecoder.TEMPLATE_ID ? fields.remove("cause") : null;
        Value rule = Objects.requireNonNull(fields.remove("rule"), name);

        Map<String, Value> ordered = new LinkedHashMap<>();
        for (String key : CHECKED.getOrDefault(name, LEADING).split(" ", -1)) {
            if (fields.containsKey(key)) {
                ordered.put(key, fields.get(key));
            }
        }
        ordered.putAll(fields);
        ordered.put("rule", rule);
        boolean showsNoPrice = cause != null || name.equals("resting");
        ordered.forEach((key, value) -> keys.add(new EventKey(
                key.replaceFirst("-ns$", ""),
                value,
                (showsNoPrice && key.equals("price")) || key.matches("lower|upper"),
                HIDDEN_IF_DEFAULT.contains(key),
                layout.since(key))));
    }

    /** The type of an event, or null if this release does not know it. */
    static @Nullable EventType at(DirectBuffer event, int offset) {
        EventType type = BY_TEMPLATE.get(Framing.templateId(event, offset));
        int version = Math.min(Versions.of(event, offset), Versions.NEWEST);
        return type != null && Framing.messageLength(event, offset) >= type.sizeByVersion[version] ? type : null;
    }

    /** The event that an {@code expect} line names. */
    static EventType expected(String word) {
        String wanted = Words.normal(word);
        List<String> known = CHECKED.keySet().stream().sorted().toList();
        for (EventType type : ALL) {
            if (type.name.equals(wanted) && type.checked) {
                return type;
            }
            if (type.name.equals(wanted)) {
                throw new InputException(
                        "'" + wanted + "' is not a checked event; expect lists only " + String.join(", ", known));
            }
        }
        throw Words.unknown("event", word, known);
    }

    String name() {
        return name;
    }

    boolean isChecked() {
        return checked;
    }

    List<EventKey> keys() {
        return keys;
    }

    EventKey key(String key) {
        return keys.stream()
                .filter(candidate -> candidate.name.equals(key))
                .findFirst()
                .orElseThrow(() -> Words.unknown(
                        name + " key", key, keys.stream().map(EventKey::name).toList()));
    }

    List<String> printedNames() {
        return cause instanceof WordValue words ? words.choices() : List.of(name);
    }

    String printedName(DirectBuffer event, int offset) {
        return cause == null ? name : cause.text(event, offset);
    }

    void printName(DirectBuffer event, int offset, TextBuffer out) {
        if (cause == null) {
            out.append(nameBytes);
        } else {
            cause.print(event, offset, out);
        }
    }
}
