package dev.tontine.archive.query;

import dev.tontine.input.Words;
import dev.tontine.schema.AcceptedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Rule;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.text.Name;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.ir.IrDecoder;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/** What the wire schema says of itself, so that the tools know a new event or value as soon as the schema has it. */
public final class Protocol {
    private static final int ABSENT = -1;
    private static final Ir SCHEMA = load();
    private static final Int2ObjectHashMap<Layout> LAYOUTS = new Int2ObjectHashMap<>();

    static {
        SCHEMA.messages().forEach(message -> LAYOUTS.put(message.get(0).id(), new Layout(message)));
    }

    /** Where a message names one firm, and that firm's order if it does. */
    private record Party(int firmAt, int idAt) {}

    private static final class Layout {
        private final int symbolAt;
        private final int ruleAt;
        private final List<Party> parties;

        Layout(List<Token> message) {
            symbolAt = offsetOf(message, "symbol");
            ruleAt = offsetOf(message, "rule");
            parties = Stream.of(
                            new Party(offsetOf(message, "firm"), offsetOf(message, "id")),
                            new Party(offsetOf(message, "buyFirm"), offsetOf(message, "buy")),
                            new Party(offsetOf(message, "sellFirm"), offsetOf(message, "sell")))
                    .filter(party -> party.firmAt != ABSENT)
                    .toList();
        }
    }

    private Protocol() {}

    /** The instrument that an event is about, or empty. */
    public static Name symbolOf(DirectBuffer event, int offset) {
        int at = layoutOf(event, offset).symbolAt;
        return at == ABSENT ? Name.EMPTY : Name.read(event, offset + at, Name.MAX_LENGTH);
    }

    /** The rule that caused an event. */
    public static Rule ruleOf(DirectBuffer event, int offset) {
        return Rule.get(event.getByte(offset + layoutOf(event, offset).ruleAt));
    }

    /** Whether an event names a firm's order, on either side. An empty firm or id stands for any. */
    public static boolean names(DirectBuffer event, int offset, Name firm, Name id) {
        List<Party> parties = layoutOf(event, offset).parties;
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

    /** The schema's description of a value of one of its enums, as a phrase to go within a sentence. */
    public static String describe(Enum<?> value) {
        return SCHEMA.getType(value.getDeclaringClass().getSimpleName()).stream()
                .filter(token ->
                        token.signal() == Signal.VALID_VALUE && token.name().equals(value.name()))
                .map(Token::description)
                .map(text -> Character.toLowerCase(text.charAt(0)) + text.substring(1, text.length() - 1))
                .findFirst()
                .orElse(word(value));
    }

    /** A value as scripts spell it. */
    public static String word(Enum<?> value) {
        return Words.normal(value.name());
    }

    private static Layout layoutOf(DirectBuffer event, int offset) {
        return Objects.requireNonNull(LAYOUTS.get(Framing.templateId(event, offset)));
    }

    private static int offsetOf(List<Token> message, String field) {
        return IntStream.range(0, message.size())
                .filter(i -> message.get(i).signal() == Signal.BEGIN_FIELD
                        && message.get(i).name().equals(field))
                .map(i -> Framing.HEADER_LENGTH + message.get(i + 1).offset())
                .findFirst()
                .orElse(ABSENT);
    }

    private static Ir load() {
        try (InputStream stream =
                        Objects.requireNonNull(MessageHeaderDecoder.class.getResourceAsStream("/protocol.sbeir"));
                IrDecoder decoder = new IrDecoder(ByteBuffer.wrap(stream.readAllBytes()))) {
            return decoder.decode();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
