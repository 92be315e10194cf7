package dev.tontine.script;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.input.InputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small file, as people and programs save it. */
class SavedFormsTest {
    private static final List<String> COMMANDS = List.of(
            "instrument symbol=XYZ",
            "firm id=A market-maker=unchanged",
            "order id=S1 symbol=XYZ firm=A side=short-exempt qty=1500 price=1022.50 locate=yes",
            "cancel id=S1 firm=A");
    private static final String SCRIPT = """
            instrument symbol=XYZ
            order id=S1 side=short-exempt qty=1500 price=1022.50 locate=yes
            cancel id=S1
            """;
    private static final String CSV = """
            command,symbol,id,side,qty,price,locate
            instrument,XYZ,,,,,
            order,XYZ,S1,short-exempt,1500,1022.50,yes
            cancel,XYZ,S1,,,,
            """;

    static Stream<Named<UnaryOperator<String>>> edits() {
        return Stream.of(
                Named.of("as it is", text -> text),
                Named.of("CRLF", text -> text.replace("\n", "\r\n")),
                Named.of("CR", text -> text.replace("\n", "\r")),
                Named.of("no last line ending", String::strip),
                Named.of("DOS end mark", text -> text + (char) 0x1A),
                Named.of("tabs", text -> text.replaceAll("[ ,]", "\t")),
                Named.of("no-break spaces", text -> text.replace(" ", "\u00a0").replace(",", "\u00a0,")),
                Named.of("padding", text -> text.replace(",", " , ").replace("=", " = ")),
                Named.of("capitals", text -> text.toUpperCase(Locale.ROOT).replace('-', '_')),
                Named.of("titles", text -> "Orders for Monday, café desk\nOrder entry test\n\n" + text),
                Named.of("empty rows", text -> text.replace("\n", "\n\n,,,\n  \n")),
                Named.of("comments", text -> "# a, \"b\n" + text.replace("\n", "\n# remark\n")),
                Named.of("code fence", text -> "```text\n" + text + "```\n"),
                Named.of("trailing separators", text -> text.replace("\n", ",\n")),
                Named.of(
                        "decimal commas",
                        text -> text.replaceAll("[ ,]", ";")
                                .replace("1022.50", "1.022,50")
                                .replace("1500", "1.500")),
                Named.of(
                        "currency",
                        text -> text.replace("1022.50", "\"$1,022.50\"").replace("1500", "\"1,500\"")),
                Named.of(
                        "spreadsheet values",
                        text -> text.replace("yes", "TRUE").replace("1500", "1500.0")));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void shouldGiveTheSameCommandsInEveryEncoding(UnaryOperator<String> edit) {
        for (String clean : List.of(SCRIPT, CSV)) {
            String text = edit.apply(clean);
            for (Charset charset : List.of(UTF_8, UTF_16, UTF_16LE, UTF_16BE, Charset.forName("windows-1252"))) {
                assertThat(Compiled.lines(text.getBytes(charset)))
                        .as(charset + ": " + text)
                        .isEqualTo(COMMANDS);
            }
            for (Charset charset : List.of(UTF_8, UTF_16LE, Charset.forName("UTF-32LE"))) {
                assertThat(Compiled.lines(("\ufeff" + text).getBytes(charset))).isEqualTo(COMMANDS);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;\nId;Command;Symbol;Notes\n;Instrument;XYZ;\"two\nlines\"\n",
                ",command,symbol\n0,instrument,XYZ\n,command,symbol\n",
                "\"command\"|\"symbol\"|\"Put or Call\"\n\"instrument\"|\"XYZ\"\n",
                "command,symbol,event\ninstrument,XYZ\nexpect,XYZ,trade\nexpect trade,XYZ\n",
                "Book\norder export\nMonday, filter=all\ncommand,symbol\ninstrument,XYZ\n",
                "instrument symbol=“XYZ”#remark\n"
            })
    void shouldReadOtherLayouts(String text) {
        assertThat(Compiled.lines(text)).containsExactly("instrument symbol=XYZ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Title/command,symbl/instrument,X           | line 2: unknown column 'symbl'; did you mean 'symbol'?
            comand,symbol/instrument,X                 | line 1: CSV needs a header row with a 'command' column; did you mean
            command,qty,QTY                            | line 1: two columns are named 'qty'
            command,symbol,close/instrument,X,1,500    | line 2: the row has 4 cells and the header 3
            command,symbol,qty,price/halt,X,,/tape,X,1,500, | line 3: the row has 5 cells
            command,,symbol/instrument,5,X             | line 2: '5' is in a column with no name
            command,symbol//,X                         | line 3: the row's command cell is empty
            command,symbol,note/halt,X,"a/b"//hlat,X,  | line 5: unknown command 'hlat'
            command,symbol/halt,X/halt,"X/halt,X       | line 3: a quoted cell is not closed
            command;symbol;close/instrument;X;1,500    | line 2: the price '1,500' is ambiguous in this file; write 1500 or 1,5000
            instrument symbol=X close=9,005/tape qty=1 price=9,50 | line 1: the price '9,005' is ambiguous
            hello world/how are you                    | line 1: unknown command 'hello'
            bogus a=1/instrument symbol=X              | line 1: unknown command 'bogus'
            halt XYZ/instrument symbol=X               | line 1: 'XYZ' is not key=value
            instrument symbol=X/Monday's orders        | line 2: unknown command
            """)
    void shouldRefuseWhatIsAmbiguousOrMisspelt(String text, String message) {
        assertThatThrownBy(() -> Compiled.lines(text.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void shouldSayWhatItTookForATitle() {
        try (Script script = Script.of("Monday\n" + SCRIPT)) {
            assertThat(script.notes()).containsExactly("script, line 1: skipped as a title: 'Monday'");
        }
    }
}
