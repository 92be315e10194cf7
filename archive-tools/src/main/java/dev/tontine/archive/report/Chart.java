package dev.tontine.archive.report;

import dev.tontine.audit.Finding;
import dev.tontine.schema.text.Prices;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Lays a series out as the paths and labels of an SVG picture, 960 by 250. */
final class Chart {
    private static final int LEFT = 72;
    private static final int RIGHT = 950;
    private static final int TOP = 12;
    private static final int BOTTOM = 220;
    private static final int MAX_PRINT_WIDTH = 8;
    private static final int TIME_LABELS = 5;
    private static final int MAX_PRICE_STEPS = 6;

    private final List<PriceSeries.Slot> slots;
    private final long priceStep;
    private final long lowest;
    private final long highest;

    private Chart(List<PriceSeries.Slot> slots, LongSummaryStatistics prices) {
        this.slots = slots;
        long low = prices.getMin();
        long high = prices.getMax();
        priceStep = roundStep(
                Math.max((high - low) / (MAX_PRICE_STEPS - 1), low < Prices.DOLLAR ? Prices.CENT / 100 : Prices.CENT));
        lowest = Math.max(0, Math.floorDiv(low - 1, priceStep) * priceStep);
        highest = (high / priceStep + 1) * priceStep;
    }

    /** The values that the page's template needs, or empty if the series has no price to draw. */
    static Optional<Map<String, Object>> of(PriceSeries series, List<Finding> findings) {
        LongSummaryStatistics prices = series.slots.stream()
                .flatMapToLong(slot -> LongStream.of(slot.nbb, slot.nbo, slot.low, slot.high))
                .filter(price -> price != Prices.ABSENT && price != Long.MAX_VALUE)
                .summaryStatistics();
        if (prices.getCount() == 0) {
            return Optional.empty();
        }
        Chart chart = new Chart(series.slots, prices);
        Activity activity = series.activity;
        return Optional.of(Map.ofEntries(
                Map.entry("symbol", activity.symbol.toString()),
                Map.entry("trades", AuditPage.count(activity.trades)),
                Map.entry("volume", AuditPage.count(activity.volume)),
                Map.entry("shade", chart.shade()),
                Map.entry("bid", chart.line(slot -> slot.nbb)),
                Map.entry("offer", chart.line(slot -> slot.nbo)),
                Map.entry("prints", chart.prints()),
                Map.entry("printWidth", Math.min(MAX_PRINT_WIDTH, 1 + (RIGHT - LEFT) / series.slots.size())),
                Map.entry(
                        "marks",
                        chart.marks(
                                findings.stream().filter(each -> each.symbol().equals(activity.symbol.toString())))),
                Map.entry("prices", chart.priceLabels()),
                Map.entry("times", chart.timeLabels())));
    }

    /** Rounds a step up to 1, 2, 5, 10, 20 and so on. */
    private static long roundStep(long step) {
        return LongStream.iterate(1, power -> power * 10)
                .flatMap(power -> LongStream.of(power, 2 * power, 5 * power))
                .filter(round -> round >= step)
                .findFirst()
                .orElseThrow();
    }

    private String shade() {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).restricted && (i == 0 || !slots.get(i - 1).restricted)) {
                path.append("M" + x(i) + " " + BOTTOM + "V" + TOP);
            }
            if (slots.get(i).restricted && (i + 1 == slots.size() || !slots.get(i + 1).restricted)) {
                path.append("H" + x(i + 1) + "V" + BOTTOM + "Z");
            }
        }
        return path.toString();
    }

    /** The SVG path of a stepped price line, with gaps where there is no price. */
    private String line(ToLongFunction<PriceSeries.Slot> price) {
        StringBuilder path = new StringBuilder();
        long last = Prices.ABSENT;
        for (int i = 0; i <= slots.size(); i++) {
            long now = i < slots.size() ? price.applyAsLong(slots.get(i)) : Prices.ABSENT;
            if (now != last && last != Prices.ABSENT) {
                path.append("H" + x(i));
            }
            if (now != last && now != Prices.ABSENT) {
                path.append(last == Prices.ABSENT ? "M" + x(i) + " " : "V").append(y(now));
            }
            last = now;
        }
        return path.toString();
    }

    private String prints() {
        return IntStream.range(0, slots.size())
                .filter(i -> slots.get(i).hasTrades())
                .mapToObj(i -> "M" + x(i + 0.5) + " " + y(slots.get(i).low) + "V" + y(slots.get(i).high))
                .collect(Collectors.joining());
    }

    private String marks(Stream<Finding> findings) {
        return findings.mapToLong(finding -> slots.stream()
                        .filter(slot -> slot.lastPosition < finding.position())
                        .count())
                .distinct()
                .mapToObj(slot ->
                        "M" + x(Math.min(slot, slots.size() - 1) + 0.5) + " " + BOTTOM + "V" + TOP + "l-5-9h10l-5 9")
                .collect(Collectors.joining());
    }

    private List<Map<String, String>> priceLabels() {
        return LongStream.iterate(lowest, price -> price <= highest, price -> price + priceStep)
                .mapToObj(price -> Map.of("y", y(price), "text", Prices.format(price)))
                .toList();
    }

    private List<Map<String, String>> timeLabels() {
        long spanNs = slots.get(slots.size() - 1).timeNs - slots.get(0).timeNs;
        String pattern = spanNs < TimeUnit.MINUTES.toNanos(10) ? "HH:mm:ss.SSS" : "MM-dd HH:mm:ss";
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
        return IntStream.range(0, TIME_LABELS)
                .map(label -> label * slots.size() / TIME_LABELS)
                .distinct()
                .mapToObj(i -> Map.of("x", x(i), "text", format.format(Instant.EPOCH.plusNanos(slots.get(i).timeNs))))
                .toList();
    }

    private String x(double slot) {
        return tenths(LEFT + slot * (RIGHT - LEFT) / slots.size());
    }

    private String y(long price) {
        return tenths(BOTTOM - (double) (price - lowest) * (BOTTOM - TOP) / (double) (highest - lowest));
    }

    private static String tenths(double value) {
        return Double.toString((double) Math.round(value * 10) / 10);
    }
}
