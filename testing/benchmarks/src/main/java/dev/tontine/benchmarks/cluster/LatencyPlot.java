package dev.tontine.benchmarks.cluster;

import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** Round trips by percentile, with both axes logarithmic. Curves come in pairs: ours solid, the echo's dashed. */
final class LatencyPlot {
    private static final int LEFT = 70;
    private static final int RIGHT = 690;
    private static final int TOP = 40;
    private static final int BOTTOM = 330;
    private static final int POINTS = 120;
    private static final List<String> PERCENTILES = List.of("0%", "90%", "99%", "99.9%");
    private static final List<String> TIMES = List.of("0.01", "0.1", "1", "10", "100");
    private static final double LOWEST_NS = 10_000;
    private static final List<String> COLOURS = List.of("#b45309", "#1d4ed8");

    private final StringBuilder svg = new StringBuilder();

    private LatencyPlot() {}

    static String svg(Map<String, Histogram> curves) {
        LatencyPlot plot = new LatencyPlot();
        plot.axes();
        int index = 0;
        for (Map.Entry<String, Histogram> curve : curves.entrySet()) {
            plot.curve(index++, curve.getKey(), curve.getValue());
        }
        return "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='370' font-family='sans-serif' font-size='13'>\n"
                + "<rect width='720' height='370' fill='white'/>\n" + plot.svg + "</svg>\n";
    }

    private void axes() {
        text(LEFT, TOP - 16, "start", "Round trip in milliseconds, by percentile");
        for (int i = 0; i < PERCENTILES.size(); i++) {
            path(point(x(i), TOP) + point(x(i), BOTTOM), "stroke='#ddd'");
            text(x(i), BOTTOM + 20, "middle", PERCENTILES.get(i));
        }
        for (int i = 0; i < TIMES.size(); i++) {
            path(point(LEFT, y(i)) + point(RIGHT, y(i)), "stroke='#ddd'");
            text(LEFT - 8, y(i) + 4, "end", TIMES.get(i));
        }
    }

    private void curve(int index, String label, Histogram roundTripsNs) {
        String style = "stroke='" + COLOURS.get(index / 2 % COLOURS.size()) + "' stroke-width='2'"
                + (index % 2 == 0 ? "" : " stroke-dasharray='5 4'");
        StringBuilder points = new StringBuilder();
        for (int i = 0; i <= POINTS; i++) {
            double nines = (PERCENTILES.size() - 1.0) * i / POINTS;
            double nanos = (double) roundTripsNs.getValueAtPercentile(100 - 100 / Math.pow(10, nines));
            points.append(point(x(nines), y(Math.max(0, Math.min(TIMES.size() - 1, Math.log10(nanos / LOWEST_NS))))));
        }
        path(points.toString(), style);
        int legendY = BOTTOM - 62 + 17 * index;
        path(point(RIGHT - 170, legendY - 4) + point(RIGHT - 135, legendY - 4), style);
        text(RIGHT - 127, legendY, "start", label);
    }

    private static double x(double nines) {
        return LEFT + (RIGHT - LEFT) * nines / (PERCENTILES.size() - 1);
    }

    private static double y(double decades) {
        return BOTTOM - (BOTTOM - TOP) * decades / (TIMES.size() - 1);
    }

    private static String point(double x, double y) {
        return Math.round(x) + "," + Math.round(y) + " ";
    }

    private void path(String points, String style) {
        svg.append("<polyline fill='none' " + style + " points='" + points.strip() + "'/>\n");
    }

    private void text(double x, double y, String anchor, String text) {
        svg.append("<text x='" + Math.round(x) + "' y='" + Math.round(y) + "' text-anchor='" + anchor + "'>" + text
                + "</text>\n");
    }
}
