package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.FieldType;

/** What one version of FIX allows, as tables that are read without allocating. They are built from QuickFIX/J's. */
public final class Dictionary {
    // Read without a lock, which is safe since every field of a Dictionary is final.
    private static final @Nullable Dictionary[] LOADED = new Dictionary[FixVersion.values().length];
    private static final int ASCII = 128;
    private static final int NO_PARTY_IDS = 453;
    private static final int FIRST_HOP_TAG = 628;
    private static final int LAST_HOP_TAG = 630;

    final Layout header;

    private final DataDictionary standard;
    private final DataDictionary ours;

    // By MsgType.indexOf. Threads may race to fill it, since a Message is immutable.
    private final @Nullable Message[] messages = new Message[MsgType.INDEXES];
    private final @Nullable Definition[] definitions = new Definition[Fields.MAX_TAG + 1];
    private final BitSet headerTags = new BitSet();

    /** One tag. If the tag is an enumeration, the sets hold its single-character values. */
    private record Definition(
            FieldType type,
            @Nullable BitSet values,
            @Nullable BitSet standardValues,
            boolean raw) {}

    /** One message type, with the tags that the standard dictionary gives it. */
    private record Message(Layout layout, BitSet standardTags) {}

    private Dictionary(FixVersion version) {
        try (InputStream stream = Dictionaries.standard(version)) {
            standard = new DataDictionary(stream);
            ours = new DataDictionary(
                    new ByteArrayInputStream(Dictionaries.xml(version).getBytes(UTF_8)));
        } catch (ConfigError | IOException e) {
            throw new IllegalStateException("cannot load the dictionary of " + version.beginString, e);
        }
        for (int tag : ours.getOrderedFields()) {
            definitions[tag] = new Definition(
                    ours.getFieldType(tag),
                    charactersOf(ours, tag),
                    charactersOf(standard, tag),
                    standard.isDataField(tag));
            headerTags.set(tag, ours.isHeaderField(tag) || (tag >= FIRST_HOP_TAG && tag <= LAST_HOP_TAG));
        }
        header = new Layout(
                0,
                new int[0],
                headerTags.stream().filter(ours::isRequiredHeaderField).toArray(),
                Map.of(),
                false);
    }

    /** The first call for a version is slow, since it loads the dictionary. */
    public static Dictionary of(FixVersion version) {
        Dictionary loaded = LOADED[version.ordinal()];
        return loaded != null ? loaded : load(version);
    }

    /** Whether our dictionary gives a message type this tag, outside any group and not as a group's count. */
    public boolean defines(String type, int tag) {
        Layout layout = layoutOf(type);
        return layout != null && layout.has(tag) && layout.groupAt(tag) == null;
    }

    /** Whether a field's value has the format, and is among the values, that our dictionary gives its tag. */
    public boolean isValid(Fields fields, int index) {
        return faultIn(fields, index) == Malformed.NO_FAULT;
    }

    /** Whether the standard dictionary would accept a field in a message type. */
    public boolean isStandard(String type, Fields fields, int index) {
        int tag = fields.tagAt(index);
        Message message = messageOf(type);
        return tag > 0
                && message != null
                && message.standardTags.get(tag)
                && isListed(standard, requireNonNull(definitions[tag]).standardValues, fields, index);
    }

    /** The layout of a type of message, or null if there is no such type. */
    @Nullable
    Layout layoutOf(String type) {
        Message message = messageOf(type);
        return message == null ? null : message.layout;
    }

    boolean isKnown(int tag) {
        return definitionOf(tag) != null;
    }

    boolean isInHeader(int tag) {
        return tag > 0 && headerTags.get(tag);
    }

    boolean isInTrailer(int tag) {
        return ours.isTrailerField(tag);
    }

    /** Whether a tag's value may hold any byte, and has its length in the field before. */
    boolean isRawData(int tag) {
        Definition definition = definitionOf(tag);
        return definition != null && definition.raw;
    }

    /** The SessionRejectReason for a field's value, or {@link Malformed#NO_FAULT}. */
    int faultIn(Fields fields, int index) {
        Definition definition = definitionOf(fields.tagAt(index));
        if (definition == null) {
            return Malformed.NO_FAULT;
        } else if (!hasFormat(definition.type, fields, index)) {
            return Malformed.BAD_FORMAT;
        }
        return isListed(ours, definition.values, fields, index) ? Malformed.NO_FAULT : Malformed.BAD_VALUE;
    }

    private static synchronized Dictionary load(FixVersion version) {
        LOADED[version.ordinal()] = requireNonNullElseGet(LOADED[version.ordinal()], () -> new Dictionary(version));
        return requireNonNull(LOADED[version.ordinal()]);
    }

    private @Nullable Message messageOf(String type) {
        int index = MsgType.indexOf(type);
        Message message = index == MsgType.NO_INDEX ? null : messages[index];
        if (message == null && index != MsgType.NO_INDEX && ours.isMsgType(type)) {
            message = newMessage(type);
            messages[index] = message;
        }
        return message;
    }

    private Message newMessage(String type) {
        BitSet standardTags = new BitSet();
        Arrays.stream(standard.getOrderedFields())
                .filter(tag -> standard.isMsgField(type, tag))
                .forEach(standardTags::set);
        return new Message(layoutOf(type, ours, 0, false), standardTags);
    }

    private @Nullable Definition definitionOf(int tag) {
        return tag > 0 && tag <= Fields.MAX_TAG ? definitions[tag] : null;
    }

    private Layout layoutOf(String type, DataDictionary level, int delimiter, boolean read) {
        int[] tags = Arrays.stream(level.getOrderedFields())
                .filter(tag -> delimiter != 0 || level.isMsgField(type, tag))
                .toArray();
        Map<Integer, Layout> groups = new HashMap<>();
        for (int tag : tags) {
            // Firms bend Parties in every way, and nothing here reads it.
            if (level.isGroup(type, tag) && tag != NO_PARTY_IDS) {
                DataDictionary.GroupInfo group = level.getGroup(type, tag);
                groups.put(
                        tag,
                        layoutOf(
                                type,
                                group.getDataDictionary(),
                                group.getDelimiterField(),
                                MsgType.hasGroupRead(type, tag)));
            }
        }
        int[] required = Arrays.stream(tags)
                .filter(tag -> level.isRequiredField(type, tag))
                .toArray();
        return new Layout(delimiter, tags, required, groups, read);
    }

    private static boolean isListed(DataDictionary source, @Nullable BitSet characters, Fields fields, int index) {
        return characters == null
                || (fields.lengthAt(index) == 1
                        ? characters.get(fields.charAt(index, 0))
                        : source.isFieldValue(fields.tagAt(index), fields.valueAt(index)));
    }

    private static @Nullable BitSet charactersOf(DataDictionary source, int tag) {
        if (!source.hasFieldValue(tag)) {
            return null;
        }
        BitSet characters = new BitSet();
        IntStream.range('!', ASCII)
                .filter(each -> source.isFieldValue(tag, Character.toString(each)))
                .forEach(characters::set);
        return characters;
    }

    private static boolean hasFormat(FieldType type, Fields fields, int index) {
        return switch (type) {
            case CHAR -> fields.lengthAt(index) == 1;
            case BOOLEAN -> fields.isAt(index, "Y") || fields.isAt(index, "N");
            case INT, NUMINGROUP, SEQNUM, LENGTH -> isNumber(fields, index, 0) && fitsAnInt(fields, index);
            case PRICE, AMT, QTY, FLOAT, PRICEOFFSET, PERCENTAGE -> isNumber(fields, index, 1);
            case UTCTIMESTAMP -> FixTime.parseNs(fields, index) != FixTime.UNREADABLE;
            default -> true;
        };
    }

    private static boolean isNumber(Fields fields, int index, int maxPoints) {
        int points = 0;
        int digits = 0;
        for (int at = fields.charAt(index, 0) == '-' ? 1 : 0; at < fields.lengthAt(index); at++) {
            char character = fields.charAt(index, at);
            if (character >= '0' && character <= '9') {
                digits++;
            } else if (character != '.' || ++points > maxPoints) {
                return false;
            }
        }
        return digits > 0;
    }

    private static boolean fitsAnInt(Fields fields, int index) {
        long number = 0;
        for (int at = 0; at < fields.lengthAt(index) && number <= Integer.MAX_VALUE; at++) {
            number = 10 * number + Math.max(0, fields.charAt(index, at) - '0');
        }
        return number <= Integer.MAX_VALUE;
    }
}
