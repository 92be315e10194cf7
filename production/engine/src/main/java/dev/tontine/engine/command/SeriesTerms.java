package dev.tontine.engine.command;

import dev.tontine.engine.book.Price;
import dev.tontine.engine.book.Settings;
import dev.tontine.schema.ListInstrumentDecoder;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;
import java.time.Month;
import java.time.Year;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The terms of an option series. Each term is empty or null-valued if it is not known.
 *
 * @param underlying the underlying's symbol
 * @param strike the strike price
 * @param expiry the date, as YYYYMMDD
 * @param right put or call
 */
record SeriesTerms(Name underlying, long strike, int expiry, PutOrCall right) {
    static final SeriesTerms NONE =
            new SeriesTerms(Name.EMPTY, Prices.ABSENT, ListInstrumentDecoder.expiryNullValue(), PutOrCall.NULL_VAL);

    // Root, padded or not; YYMMDD; right; strike in thousandths of a dollar.
    private static final Pattern OCC = Pattern.compile("([A-Z0-9]{1,6}) *(\\d{6})([CP])(\\d{8})");

    /** The terms in an OCC symbol, or {@link #NONE} for any other symbol. */
    static SeriesTerms ofSymbol(Name symbol) {
        SeriesTerms terms = OCC.matcher(symbol.toString())
                .results()
                .filter(match -> match.group().equals(symbol.toString()))
                .map(SeriesTerms::ofOcc)
                .findFirst()
                .orElse(NONE);
        return terms.isValid() ? terms : NONE;
    }

    boolean isValid() {
        return (underlying.isEmpty() || Text.isWellFormed(underlying))
                && Values.isPriceOrAbsent(strike)
                && (expiry == NONE.expiry || isDate(expiry))
                && right != PutOrCall.SBE_UNKNOWN;
    }

    /** Sets these terms, and the fallback's where these are not known. */
    void applyTo(Settings settings, SeriesTerms fallback) {
        settings.underlying = underlying.isEmpty() ? fallback.underlying : underlying;
        settings.strike = Price.fromWire(strike == NONE.strike ? fallback.strike : strike);
        settings.expiry = expiry == NONE.expiry ? fallback.expiry : expiry;
        settings.putOrCall = right == NONE.right ? fallback.right : right;
    }

    private static SeriesTerms ofOcc(MatchResult match) {
        return new SeriesTerms(
                Name.of(match.group(1)),
                Long.parseLong(match.group(4)) * (Prices.DOLLAR / 1_000),
                Integer.parseInt("20" + match.group(2)),
                match.group(3).equals("C") ? PutOrCall.CALL : PutOrCall.PUT);
    }

    private static boolean isDate(int date) {
        int year = date / 10_000;
        int month = date / 100 % 100;
        int day = date % 100;
        boolean inRange = year >= 1970 && year <= 9999 && month >= 1 && month <= 12 && day >= 1;
        return inRange && day <= Month.of(month).length(Year.isLeap(year));
    }
}
