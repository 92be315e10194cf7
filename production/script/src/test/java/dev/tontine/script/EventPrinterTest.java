package dev.tontine.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.tontine.schema.MessageHeaderEncoder;
import dev.tontine.schema.PlacedEncoder;
import dev.tontine.schema.Placement;
import dev.tontine.schema.Rule;
import dev.tontine.schema.text.Prices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventPrinterTest {
    @Test
    void shouldPrintTheDocumentedKeysFirstAndTheRuleLast() {
        assertThat(print(EventFormat.TEXT, Events.cancelled("b1", 500)))
                .isEqualTo(
                        "cancelled id=b1 qty=500 leaves=0 reason=self-trade symbol=XYZ firm=A rule=STP-3  # line=4\n");
        assertThat(print(EventFormat.JSON, Events.cancelled("b1", 500))).isEqualTo("""
                        {"line":4,"event":"cancelled","id":"b1","qty":500,"leaves":0,"reason":"self-trade",\
                        "symbol":"XYZ","firm":"A","rule":"STP-3"}
                        """);
    }

    @Test
    void shouldPrintAPlacementUnderItsCause() {
        UnsafeBuffer event = Events.sized(PlacedEncoder.BLOCK_LENGTH);
        new PlacedEncoder()
                .wrapAndApplyHeader(event, 0, new MessageHeaderEncoder())
                .id("s1")
                .price(Prices.ABSENT)
                .reservePrice(Prices.ABSENT)
                .nbb(9_005_000)
                .qty(7)
                .cause(Placement.REPRICED)
                .rule(Rule.SHO_10);
        assertThat(EventPrinter.text(event, 0))
                .isEqualTo("repriced id=s1 qty=7 price=none nbb=9.005 shown=0 rule=SHO-10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+2", "+x", "-x", "@x", " =x", "a\"b\\", "a,b c#", "007"})
    void shouldKeepAnIdAsTextInEveryFormat(String id) throws IOException {
        UnsafeBuffer event = Events.cancelled(id, 1);
        assertThat(Tokenizer.parse(1, print(EventFormat.TEXT, event)).pairs()).containsEntry("id", id);
        assertThat(json(event)).containsEntry("id", id);
        assertThat(csv(event).get("id")).isEqualTo(Character.isLetterOrDigit(id.charAt(0)) ? id : "'" + id);
    }

    @Test
    void shouldPrintNoControlCharacterThatWasSent() {
        assertThat(EventPrinter.text(Events.cancelled("a\n\u001bb", 1), 0)).startsWith("cancelled id=a??b qty=1 ");
    }

    @Test
    void shouldPrintEveryEventWhateverItHoldsAndOneFromALaterSchema() throws IOException {
        for (Layout layout : Layout.all()) {
            UnsafeBuffer event = Events.sized(layout.blockLength());
            event.setMemory(0, event.capacity(), (byte) 0xE9);
            new MessageHeaderEncoder()
                    .wrap(event, 0)
                    .blockLength(layout.blockLength())
                    .templateId(layout.templateId());
            assertThat(csv(event).isConsistent()).as(layout.name()).isTrue();
            assertThat(json(event)).containsKey(layout.templateId() > 100 ? "rule" : "event");
        }
    }

    private static Map<String, String> json(UnsafeBuffer event) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(print(EventFormat.JSON, event))) {
            while (parser.nextValue() != null) {
                assertThat(parser.currentName() == null ? null : values.put(parser.currentName(), parser.getText()))
                        .isNull();
            }
        }
        return values;
    }

    private static CSVRecord csv(UnsafeBuffer event) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(print(EventFormat.CSV, event)))
                .getRecords()
                .get(0);
    }

    private static String print(EventFormat format, UnsafeBuffer event) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EventPrinter printer = new EventPrinter(format, out, "line");
        printer.label(0, 4);
        printer.print(event, 0, event.capacity());
        printer.flush();
        return out.toString(UTF_8);
    }
}
