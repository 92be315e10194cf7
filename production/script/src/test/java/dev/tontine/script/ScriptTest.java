package dev.tontine.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tontine.input.InputException;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.NewOrderDecoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
    @Test
    void shouldEncodeWhatTheGeneratedDecoderReads() {
        List<List<Object>> orders = new ArrayList<>();
        try (Script script = Script.of(
                "auto-declare state=off\norder symbol=XYZ id=s1 side=short-exempt qty=700 price=9.005 tif=gtc")) {
            script.forEachCommand((command, offset, length) -> {
                NewOrderDecoder order =
                        new NewOrderDecoder().wrapAndApplyHeader(command, offset, new MessageHeaderDecoder());
                orders.add(List.of(
                        order.symbol(),
                        order.firm(),
                        order.id(),
                        order.side(),
                        order.qty(),
                        order.price(),
                        order.tif(),
                        order.orderType(),
                        order.show(),
                        length));
            });
        }
        assertThat(orders)
                .containsExactly(List.of(
                        "XYZ",
                        "A",
                        "s1",
                        Side.SHORT_EXEMPT,
                        700,
                        9_005_000L,
                        TimeInForce.GTC,
                        OrderType.LIMIT,
                        NewOrderDecoder.showNullValue(),
                        112));
    }

    @Test
    void shouldDeclareEachFirmOnceBeforeItsFirstUse() {
        assertThat(Compiled.lines("""
                        firm id=MM market-maker=yes
                        instrument symbol=C kind=option lmm=L
                        order id=1 side=buy qty=1 directed=D
                        order id=2 firm=MM side=buy qty=1 directed=D
                        """))
                .containsExactly(
                        "firm id=MM market-maker=yes",
                        "firm id=L market-maker=unchanged",
                        "instrument symbol=C kind=option lmm=L",
                        "firm id=A market-maker=unchanged",
                        "firm id=D market-maker=unchanged",
                        "order id=1 symbol=C firm=A side=buy qty=1 directed=D",
                        "order id=2 symbol=C firm=MM side=buy qty=1 directed=D");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cancel id=1                                                    | cancel id=1 firm=A
            order id=1 firm=B side=buy qty=1/cancel id=1                   | cancel id=1 firm=B
            order id=1 firm=B side=buy qty=1/cancel id=1 firm=C/replace id=1 | replace id=1 firm=B
            order id=1 firm=B side=buy qty=1/order id=1 side=buy qty=1/cancel id=1 | cancel id=1 firm=A
            order id=1 firm=B side=buy qty=1/order id=1 side=buy qty=1     | order id=1 symbol=XYZ firm=A side=buy qty=1
            block id=1 firm=B side=buy qty=1 price=1/route-report id=1 venue=V filled=0 | route-report id=1 firm=B venue=V filled=0
            quote firm=MM bid=1@1/cancel id=MM.bid                         | cancel id=MM.bid firm=MM
            as role=trader firm=T/cancel id=1 symbol=XYZ                   | cancel id=1 firm=T
            instrument symbol=XYZ/book                                     | book symbol=XYZ
            instrument symbol=BAD close=0/expect rejected/book             | book symbol=XYZ
            mass-cancel                                                    | mass-cancel firm=A
            open-orders                                                    | open-orders
            """)
    void shouldFillInTheSymbolAndFirm(String lines, String command) {
        assertThat(Compiled.last(lines.replace('/', '\n'))).isEqualTo(command);
    }

    @Test
    void shouldKeepEveryCommandAndOwnerOfAScriptTooLargeForMemory() {
        int orders = 20_000;
        String script = "auto-declare state=off\n"
                + IntStream.range(0, 2 * orders)
                        .mapToObj(i -> i < orders
                                ? "order symbol=X side=buy qty=1 id=" + i + " firm=F" + i % 7
                                : "cancel id=" + (i - orders))
                        .collect(Collectors.joining("\n"));
        assertThat(Compiled.lines(script).subList(orders, 2 * orders))
                .isEqualTo(IntStream.range(0, orders)
                        .mapToObj(i -> "cancel id=" + i + " firm=F" + i % 7)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            oder id=1                          | unknown command 'oder'; did you mean 'order'?
            order id=1 side=buy quantity=1     | unknown order key 'quantity'; did you mean 'qty'?
            order id=1 side=by qty=1           | side: unknown value 'by'; did you mean 'buy'?
            order id=1 side=long qty=1         | use one of buy, sell, short, short-exempt
            order id=1 side=buy                | order needs the key 'qty'
            order id=1 side=buy qty=1 qty=2    | the key 'qty' is given twice
            order id=1 side=buy qty= price=2   | the key 'qty' has no value
            order id=1 side=buy qty=1 locate   | 'locate' is not key=value
            order id=1 side=buy qty=1.5        | qty: '1.5' is not a whole number
            order id="1 side=buy qty=1         | a quote is not closed
            id=1 side=buy                      | must start with a command
            tape qty=1 price=1.0000001         | finer than a millionth
            away venue=V bid=22.00             | is not SIZE@PRICE
            away venue=SEVENTEEN-LETTERS       | longer than the limit of 16
            complex id=1 qty=1 price=1 legs=buy:C | 'buy:C' is not SIDE:RATIO:SYMBOL
            instrument symbol=C expiry=01/02/2027 | the year first
            clock time=2027-01-15T09:30:00     | with its offset from UTC
            raw hex=abc                        | two hexadecimal digits a byte
            as role=boss                       | unknown role 'boss'
            expect accepted id=1               | not a checked event
            expect canceled id=1               | did you mean 'cancelled'?
            expect trade pirce=1               | did you mean 'price'?
            expect                             | needs the name of an event
            """)
    void shouldNameTheLineAndCause(String line, String cause) {
        assertThatThrownBy(() -> Compiled.last(line))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("orders, line 2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldNeedTheSymbolOnceTwoAreListed() {
        assertThatThrownBy(() -> Compiled.last("instrument symbol=ABC\nbook"))
                .hasMessageContaining("line 3: book needs the key 'symbol'");
    }

    @Test
    void shouldRefuseAnExpectationOfNoCommand() {
        assertThatThrownBy(() -> Compiled.lines("expect trade")).hasMessageContaining("line 1: expect must follow");
    }

    @Test
    void shouldRefuseACommandThatNoEngineTakes() {
        assertThatThrownBy(() -> Compiled.last("quotes entries=C::" + ",C::".repeat(700)))
                .hasMessageContaining("limit of 32768 bytes");
    }

    @Test
    void shouldNameTheFirstLineThatAClusterCannotObey() {
        try (Script script = Script.of("auto-declare state=off\nclock time=5\nas role=feed")) {
            assertThatThrownBy(script::requireNoDirectives)
                    .hasMessageContaining("line 2: 'clock' works only in process");
        }
    }
}
