package dev.tontine.cli.market;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.client.feed.Book;
import dev.tontine.client.feed.Books;
import dev.tontine.client.feed.FeedListener;
import dev.tontine.schema.feed.InstrumentStatusEncoder;
import dev.tontine.schema.feed.MarketPhase;
import dev.tontine.schema.feed.MessageHeaderEncoder;
import dev.tontine.schema.feed.OrderAddedEncoder;
import dev.tontine.schema.feed.QuoteSide;
import dev.tontine.schema.feed.TradeKind;
import java.util.concurrent.TimeUnit;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class ScreenViewTest {
    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

    private final ScreenView view = new ScreenView(10, false);
    private final Book book = haltedBookWithABid();

    @Test
    void aFullScreenFitsInEightyByTwentyFour() {
        for (int number = 1; number <= 20; number++) {
            view.onTrade(new View.Trade(number, 0, 999_999_990_000L, 5_000_000, TradeKind.AUCTION));
        }
        view.onBust(20);
        String screen = view.refresh(book, false, 0).replaceAll("\033\\[.", "");

        assertThat(screen.lines()).hasSizeLessThan(24).allMatch(line -> line.length() < 80);
        assertThat(screen)
                .contains("HALTED", "STALE")
                .containsPattern("1 +1,500 +22.50")
                .containsOnlyOnce("busted");
    }

    @Test
    void itIsRedrawnOnlyForAChangeAndAtMostTenTimesASecond() {
        assertThat(view.refresh(book, true, 0)).isNotEmpty();
        assertThat(view.refresh(book, true, SECOND_NS)).isEmpty();
        assertThat(view.refresh(book, false, SECOND_NS + 1)).isEmpty();
        assertThat(view.refresh(book, false, 2 * SECOND_NS)).contains("STALE");
    }

    private static Book haltedBookWithABid() {
        Books books = new Books(new FeedListener() {});
        UnsafeBuffer message = new UnsafeBuffer(new byte[128]);
        new InstrumentStatusEncoder()
                .wrapAndApplyHeader(message, 0, new MessageHeaderEncoder())
                .symbol("XYZ")
                .phase(MarketPhase.CORE)
                .conditions()
                .halted(true);
        books.apply(message, 0);
        new OrderAddedEncoder()
                .wrapAndApplyHeader(message, 0, new MessageHeaderEncoder())
                .id(1)
                .side(QuoteSide.BID)
                .qty(1500)
                .price(22_500_000);
        books.apply(message, 0);
        return books.find("XYZ").orElseThrow();
    }
}
