package dev.tontine.script;

import dev.tontine.schema.session.Framing;
import dev.tontine.script.NumberValue.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import uk.co.real_logic.sbe.PrimitiveType;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.ir.IrDecoder;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/**
 * A message as SBE describes it, with a key for each field. A key is its field's name in lower case with hyphens, so a
 * field or event that is added to the schema has a text form at once.
 */
final class Layout {
    static final int ABSENT = -1;

    private static final Pattern WORD_BOUNDARY = Pattern.compile("(?<=[a-z])(?=[A-Z])|_");
    private static final Map<String, String> RENAMED = Map.of(
            "orderType",
            "type",
            "priorClose",
            "close",
            "pegOffset",
            "offset",
            "untilNs",
            "until",
            "freezeSeconds",
            "freeze",
            "collarPercent",
            "collar",
            "doubled",
            "double");
    private static final Ir PROTOCOL = load();

    /** SBE's tokens for the message, or for an entry of its group, including the opening and closing tokens. */
    private final List<Token> tokens;

    private Layout(List<Token> tokens) {
        this.tokens = tokens;
    }

    static Layout of(int templateId) {
        return new Layout(PROTOCOL.getMessage(templateId));
    }

    static List<Layout> all() {
        return PROTOCOL.messages().stream().map(Layout::new).toList();
    }

    /** The schema's description of an enum value, if it has one. */
    static Optional<String> descriptionOf(Enum<?> value) {
        return PROTOCOL.getType(value.getDeclaringClass().getSimpleName()).stream()
                .filter(token ->
                        token.signal() == Signal.VALID_VALUE && token.name().equals(value.name()))
                .map(Token::description)
                .findFirst();
    }

    private static Ir load() {
        try (InputStream stream = Objects.requireNonNull(Layout.class.getResourceAsStream("/protocol.sbeir"));
                IrDecoder decoder = new IrDecoder(ByteBuffer.wrap(stream.readAllBytes()))) {
            return decoder.decode();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String name() {
        return hyphenated(tokens.get(0).name());
    }

    int templateId() {
        return tokens.get(0).id();
    }

    int blockLength() {
        return tokens.get(0).encodedLength();
    }

    /** The bytes of the block that a version's fields take. The rest is padding. */
    BitSet fieldBytes(int version) {
        BitSet bytes = new BitSet();
        for (List<Token> field : children(Signal.BEGIN_FIELD)) {
            Token type = field.get(1);
            bytes.set(
                    type.offset(),
                    type.offset() + type.encodedLength(),
                    field.get(0).version() <= version);
        }
        return bytes;
    }

    /** The first protocol version that has a key. */
    int since(String key) {
        return children(Signal.BEGIN_FIELD).stream()
                .filter(field -> keyOf(field).equals(key))
                .mapToInt(field -> field.get(0).version())
                .reduce(tokens.get(0).version(), Math::max);
    }

    /** Where a key's field starts, counted from the start of the message's header, or {@link #ABSENT}. */
    int offsetOf(String key) {
        return children(Signal.BEGIN_FIELD).stream()
                .filter(field -> keyOf(field).equals(key))
                .mapToInt(field -> Framing.HEADER_LENGTH + field.get(1).offset())
                .findFirst()
                .orElse(ABSENT);
    }

    /** The layout of an entry in the message's repeating group. */
    Layout group() {
        return new Layout(children(Signal.BEGIN_GROUP).get(0));
    }

    /** The keys in the order of their fields, for a block that starts at an offset. */
    Map<String, Value> keys(int blockOffset) {
        Map<String, Value> keys = new LinkedHashMap<>();
        for (List<Token> field : children(Signal.BEGIN_FIELD)) {
            keys.put(keyOf(field), valueOf(field, blockOffset));
        }
        keys.remove("has-mm-stp");
        for (String side : List.of("bid", "ask")) {
            if (keys.remove(side + "-qty") instanceof NumberValue size
                    && keys.remove(side + "-price") instanceof NumberValue price) {
                keys.put(side, new SizeAtPrice(size, price));
            }
        }
        return keys;
    }

    private static String keyOf(List<Token> field) {
        String name = field.get(0).name();
        return RENAMED.getOrDefault(name, hyphenated(name));
    }

    private List<List<Token>> children(Signal signal) {
        List<List<Token>> children = new ArrayList<>();
        for (int i = 1; i < tokens.size() - 1; i += tokens.get(i).componentTokenCount()) {
            if (tokens.get(i).signal() == signal) {
                children.add(tokens.subList(i, i + tokens.get(i).componentTokenCount()));
            }
        }
        return children;
    }

    private static Value valueOf(List<Token> field, int blockOffset) {
        String name = field.get(0).name();
        Token type = field.get(1);
        int offset = blockOffset + type.offset();
        boolean optional = field.get(0).isOptionalEncoding() || type.isOptionalEncoding();
        if (type.signal() == Signal.BEGIN_ENUM) {
            boolean isSwitch = name.equals("state") && type.name().equals("Flag");
            return new WordValue(offset, optional, isSwitch ? new TreeMap<>(Map.of(0, "off", 1, "on")) : words(field));
        }
        if (type.signal() == Signal.BEGIN_SET) {
            int allBits =
                    words(field).keySet().stream().mapToInt(bit -> 1 << bit).sum();
            // The flag that says whether the set is given is the byte before it.
            return new CoveredTypesValue(
                    offset - 1, offset, allBits, new WordValue(0, false, words(PROTOCOL.getType("OrderType"))));
        }
        if (type.encoding().primitiveType() == PrimitiveType.CHAR) {
            return new NameValue(offset, type.encodedLength(), type.name().equals("OrderId"));
        }
        return name.equals("command")
                ? new VerbValue(offset)
                : new NumberValue(offset, type.encodedLength(), optional, unitOf(name, type.name()));
    }

    private static Unit unitOf(String field, String type) {
        if (type.endsWith("Price")) {
            return Unit.PRICE;
        }
        if (field.endsWith("Ns")) {
            return Unit.TIME;
        }
        return field.equals("expiry") ? Unit.DATE : Unit.COUNT;
    }

    /** An enum's words by their codes. A rule code keeps its capitals, as in {@code STP-3}. */
    private static Map<Integer, String> words(List<Token> type) {
        Map<Integer, String> words = new LinkedHashMap<>();
        for (Token token : type) {
            if (token.signal() == Signal.VALID_VALUE || token.signal() == Signal.CHOICE) {
                String word = token.name().replace('_', '-');
                boolean isRule = Character.isDigit(word.charAt(word.length() - 1));
                words.put(
                        (int) token.encoding().constValue().longValue(), isRule ? word : word.toLowerCase(Locale.ROOT));
            }
        }
        return words;
    }

    private static String hyphenated(String name) {
        return WORD_BOUNDARY.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
    }
}
