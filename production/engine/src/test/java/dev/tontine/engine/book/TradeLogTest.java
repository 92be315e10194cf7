package dev.tontine.engine.book;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.text.Name;
import java.util.List;
import org.junit.jupiter.api.Test;

class TradeLogTest {
    @Test
    void shouldKeepTheLatestTradesAndFallBackOnThoseThatAreFinal() {
        Venue venue = new Venue();
        Instrument quiet = venue.list(Name.of("QUIET"), false);
        Instrument busy = venue.list(Name.of("BUSY"), false);
        TradeLog trades = venue.trades;
        long first = trades.add(quiet, 0, 0, 7, 1, TradeLog.SALE | TradeLog.IN_CORE);
        for (int i = 1; i <= TradeLog.CAPACITY; i++) {
            trades.add(busy, 0, 0, i, 1, TradeLog.SALE);
        }
        long last = trades.add(quiet, 0, 0, 8, 1, TradeLog.SALE | TradeLog.IN_CORE);
        quiet.sales.record(8, true);

        trades.bust(last);

        assertThat(trades.next() - trades.oldest()).isEqualTo(TradeLog.CAPACITY);
        assertThat(trades.price(trades.oldest())).isEqualTo(2);
        assertThat(List.of(first, last, last + 1)).noneMatch(trades::canBust);
        assertThat(List.of(quiet.sales.last, quiet.sales.lastInCore)).containsOnly(7L);
    }
}
