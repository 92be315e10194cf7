package dev.tontine.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tontine.client.Commands;
import dev.tontine.client.VenueCommands;
import dev.tontine.engine.MarketDepth.Level;
import dev.tontine.schema.InstrumentKind;
import dev.tontine.schema.NewOrderEncoder;
import dev.tontine.schema.OrderType;
import dev.tontine.schema.Role;
import dev.tontine.schema.Side;
import dev.tontine.schema.TimeInForce;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddingTest {
    private static final Name XYZ = Name.of("XYZ");
    private static final long DOLLAR = Prices.DOLLAR;

    private final Engine engine = new Engine((events, offset, length) -> {});
    private final Commands orders = new Commands();

    @Test
    void shouldRunTheDocumentedExampleWithoutAeron(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of(System.getProperty("tontine.root"), "docs/engine.md"));
        Path source = Files.writeString(folder.resolve("Embedded.java"), firstBlock(page, "java"));
        List<URL> urls = new ArrayList<>(List.of(folder.toUri().toURL()));
        List<String> paths = new ArrayList<>();
        for (Class<?> type : List.of(Engine.class, Commands.class, Side.class, DirectBuffer.class)) {
            URL location = type.getProtectionDomain().getCodeSource().getLocation();
            urls.add(location);
            paths.add(Path.of(location.toURI()).toString());
        }
        String classPath = String.join(File.pathSeparator, paths);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            loader.loadClass("Embedded").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8)).isEqualToNormalizingNewlines(firstBlock(page, "text"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, Engine.RULES_VERSION})
    void shouldShowOnlyDisplayedSharesBestFirst(int rules) {
        engine.startUnder(rules);
        listXyz();
        enter(orders.limit("XYZ", "low", Side.BUY, 100, 8 * DOLLAR));
        enter(orders.limit("XYZ", "high", Side.BUY, 200, 9 * DOLLAR));
        enter(orders.limit("XYZ", "reserve", Side.BUY, 1_000, 9 * DOLLAR).show(50));
        enter(orders.limit("XYZ", "hidden", Side.BUY, 400, 10 * DOLLAR).orderType(OrderType.PL));
        enter(orders.limit("XYZ", "closing", Side.BUY, 500, 10 * DOLLAR).tif(TimeInForce.CLOSE));
        enter(orders.limit("XYZ", "far", Side.SELL, 600, 12 * DOLLAR));
        enter(orders.limit("XYZ", "near", Side.SELL, 700, 11 * DOLLAR));
        assertThat(engine.liveOrders()).isEqualTo(7);
        long stateHash = engine.stateHash();

        Level bestBid = new Level(9 * DOLLAR, 250);
        Level bestAsk = new Level(11 * DOLLAR, 700);
        assertThat(engine.depth(XYZ, Integer.MAX_VALUE))
                .contains(new MarketDepth(
                        List.of(bestBid, new Level(8 * DOLLAR, 100)), List.of(bestAsk, new Level(12 * DOLLAR, 600))));
        assertThat(engine.depth(XYZ, 1)).contains(new MarketDepth(List.of(bestBid), List.of(bestAsk)));
        assertThat(engine.stateHash()).isEqualTo(stateHash);
    }

    @Test
    void shouldTellAnEmptyBookFromAnUnknownSymbol() {
        assertThat(engine.depth(XYZ, 5)).isEmpty();
        listXyz();
        assertThat(engine.depth(XYZ, 5)).contains(new MarketDepth(List.of(), List.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> engine.depth(XYZ, -1));
    }

    private void listXyz() {
        VenueCommands venue = new VenueCommands();
        engine.apply(Actor.OPERATOR, 0, venue.listInstrument("XYZ", InstrumentKind.EQUITY));
        engine.apply(Actor.OPERATOR, 0, venue.declareFirm("A"));
    }

    private void enter(NewOrderEncoder order) {
        engine.apply(new Actor(1, Role.TRADER, Name.of("A")), 0, order);
    }

    private static String firstBlock(String page, String language) {
        int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
        return page.substring(start, page.indexOf("```", start));
    }
}
