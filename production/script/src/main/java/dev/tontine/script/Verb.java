package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Words;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/** A verb of the script format: the command that it sends, and its keys. {@link Verbs} builds them all. */
public final class Verb {
    private final String name;
    private final Layout layout;
    private final int fixedSize;
    private final BitSet fieldBytes;
    private final Map<String, Value> keys;
    private final List<String> required = new ArrayList<>();

    /** The command with no key given. */
    private final MutableDirectBuffer blank = new ExpandableArrayBuffer(256);

    private @Nullable ListValue list;

    Verb(String name, int templateId) {
        this.name = name;
        this.layout = Layout.of(templateId);
        this.fixedSize = Framing.HEADER_LENGTH + layout.blockLength();
        this.fieldBytes = layout.fieldBytes(Versions.NEWEST);
        this.keys = layout.keys(Framing.HEADER_LENGTH);
        new MessageHeaderEncoder()
                .wrap(blank, 0)
                .blockLength(layout.blockLength())
                .templateId(templateId)
                .schemaId(MessageHeaderEncoder.SCHEMA_ID)
                .version(MessageHeaderEncoder.SCHEMA_VERSION);
        keys.values().forEach(value -> value.clear(blank, 0));
    }

    /** Names the keys that a line must have, once its defaults are filled in. They are written first. */
    Verb needs(String... names) {
        required.addAll(List.of(names));
        Map<String, Value> all = new LinkedHashMap<>(keys);
        keys.clear();
        required.forEach(key -> keys.put(key, Objects.requireNonNull(all.get(key), key)));
        keys.putAll(all);
        return this;
    }

    Verb renameKey(String field, String key) {
        keys.put(key, Objects.requireNonNull(keys.remove(field), field));
        return this;
    }

    Verb withDefault(String key, String text) {
        set(key, text, blank);
        return this;
    }

    /** Adds a key for the command's repeating group. Each part is a key of the entry, or {@code qty@price}. */
    Verb withList(String key, String syntax, char separator, String... parts) {
        Map<String, Value> entry = layout.group().keys(0);
        if (entry.get("qty") instanceof NumberValue size && entry.get("price") instanceof NumberValue price) {
            entry.put("qty@price", new SizeAtPrice(size, price));
        }
        List<Value> values = List.of(parts).stream()
                .map(part -> Objects.requireNonNull(entry.get(part), part))
                .toList();
        list = new ListValue(fixedSize, layout.group().blockLength(), syntax, separator, values);
        list.clear(blank, 0);
        keys.put(key, list);
        return this;
    }

    /** Fixes the command's repeating group at one entry, whose keys are written like the command's own. */
    Verb withOneEntry() {
        list = new ListValue(fixedSize, layout.group().blockLength(), "", ' ', List.of());
        list.setCount(blank, 0, 1);
        Map<String, Value> entry = layout.group().keys(list.entryOffset(0));
        entry.values().forEach(value -> value.clear(blank, 0));
        keys.putAll(entry);
        return this;
    }

    String name() {
        return name;
    }

    int templateId() {
        return layout.templateId();
    }

    Set<String> keys() {
        return keys.keySet();
    }

    boolean requires(String key) {
        return required.contains(key);
    }

    /** Writes the command at the start of a buffer, in the oldest version that holds it, and returns its length. */
    public int encode(Map<String, String> pairs, MutableDirectBuffer command, Numbers numbers) {
        command.putBytes(0, blank, 0, lengthOf(blank));
        for (Map.Entry<String, String> pair : pairs.entrySet()) {
            Value.parseKey(pair.getKey(), value(pair.getKey()), pair.getValue(), command, numbers);
        }
        for (String key : required) {
            if (!pairs.containsKey(key)) {
                boolean hasDefault = key.equals("symbol") && !name.equals("instrument");
                throw new InputException(name + " needs the key '" + key + "'"
                        + (hasDefault ? ", unless the lines before it list just one instrument" : ""));
            }
        }
        return Versions.narrow(command, 0, lengthOf(command));
    }

    /** Whether a message is as long as this verb's commands are, so that its keys can be read. */
    boolean fits(DirectBuffer command) {
        return command.capacity() >= lengthOf(blank) && command.capacity() == lengthOf(command);
    }

    /** The keys that a line must give to send a command. */
    Map<String, String> decode(DirectBuffer command) {
        Map<String, String> pairs = new LinkedHashMap<>();
        keys.forEach((key, value) -> {
            if (required.contains(key) || isGiven(key, command)) {
                pairs.put(key, value.text(command, 0));
            }
        });
        return pairs;
    }

    /** Whether a command, in the newest version, has a key with other than its default value. */
    public boolean isGiven(String key, DirectBuffer command) {
        Value value = keys.get(key);
        return value != null
                && (value.isAbsent(command, 0) != value.isAbsent(blank, 0)
                        || !value.text(command, 0).equals(value.text(blank, 0)));
    }

    /** Sets a key in a command that is in the newest version. */
    public void set(String key, String text, MutableDirectBuffer command) {
        value(key).parse(text, command, 0, new Numbers(name, false));
    }

    /** Blanks a command's firm. */
    void clearFirm(MutableDirectBuffer command) {
        value("firm").clear(command, 0);
    }

    /** Zeroes the padding between fields, in which a sender may have left old bytes. */
    void clearPadding(MutableDirectBuffer command) {
        for (int i = fieldBytes.nextClearBit(0); i < layout.blockLength(); i = fieldBytes.nextClearBit(i + 1)) {
            command.putByte(Framing.HEADER_LENGTH + i, (byte) 0);
        }
    }

    private int lengthOf(DirectBuffer command) {
        return list == null ? fixedSize : list.entryOffset(list.count(command, 0));
    }

    private Value value(String key) {
        Value value = keys.get(key);
        if (value == null) {
            throw Words.unknown(name + " key", key, keys.keySet());
        }
        return value;
    }
}
