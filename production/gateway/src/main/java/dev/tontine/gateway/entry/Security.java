package dev.tontine.gateway.entry;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import dev.tontine.schema.PutOrCall;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.text.Name;
import dev.tontine.schema.text.Prices;

/** The instrument that a message's tags describe. Methods throw a {@link Refusal} if it is of no kind that we trade. */
public final class Security {
    /** The expiry of a series that is named by its own symbol. */
    static final int BY_NAME = 0;

    private static final int OPT_ATTRIBUTE = 206;
    private static final int CONTRACT_MULTIPLIER = 231;
    private static final int PRODUCT = 460;
    private static final int LEG_OPT_ATTRIBUTE = 613;
    private static final int LEG_CONTRACT_MULTIPLIER = 614;
    private static final int NO_UNDERLYINGS = 711;
    private static final int QTY_TYPE = 854;
    private static final int DATE_LENGTH = 8;
    private static final int MONTH_LENGTH = 6;
    private static final int[] SERIES_TERMS = {
        Tag.MATURITY_MONTH_YEAR, Tag.MATURITY_DAY, Tag.MATURITY_DATE, Tag.STRIKE_PRICE
    };

    /** The symbol of a stock, of a series, or of the underlying of a series that is named by its terms. */
    final Text symbol = new Text();

    boolean isOption;
    PutOrCall right = PutOrCall.NULL_VAL;

    /** The date as the number YYYYMMDD, or {@link #BY_NAME}. */
    int expiry;

    long strike;

    private final Text date = new Text();
    private final Fields ofLeg = new Fields();

    public static boolean describesMoreThanAStock(Fields tags) {
        return describesOption(tags) || unsupportedKindTag(tags) != 0;
    }

    /** Reads Symbol (55), followed by a dot and SymbolSfx (65) if there is one. */
    public static Text symbolIn(Fields tags, Text into) {
        int suffix = tags.indexOf(Tag.SYMBOL_SFX);
        tags.read(Tag.SYMBOL, into);
        return suffix == Fields.ABSENT ? into : tags.appendValue(suffix, into.append('.'));
    }

    Security read(Fields tags) {
        tags.requireIndex(Tag.SYMBOL);
        if (symbolIn(tags, symbol).length() > Name.MAX_LENGTH || !symbol.isPrintable()) {
            throw new Refusal(RejectReason.UNKNOWN_SYMBOL, "a symbol is up to 24 printable characters");
        }
        int otherKind = unsupportedKindTag(tags);
        Refusal.check(otherKind == 0, otherKind, "describes neither a stock nor a standard option");
        isOption = describesOption(tags);
        right = isOption ? rightIn(tags) : PutOrCall.NULL_VAL;
        expiry = BY_NAME;
        strike = Prices.ABSENT;
        if (isOption && hasAny(tags, SERIES_TERMS)) {
            Refusal.check(tags.has(Tag.STRIKE_PRICE), Tag.STRIKE_PRICE, "is needed to name a series");
            Refusal.check(right != PutOrCall.NULL_VAL, Tag.PUT_OR_CALL, "or 461, or a leg's 608, must say put or call");
            expiry = expiryIn(tags);
            strike = TagValues.price(tags, Tag.STRIKE_PRICE);
        }
        return this;
    }

    Security readLeg(Fields leg) {
        ofLeg.clear()
                .add(Tag.SYMBOL, leg, leg.indexOf(Tag.LEG_SYMBOL))
                .add(Tag.SYMBOL_SFX, leg, leg.indexOf(Tag.LEG_SYMBOL_SFX))
                .add(Tag.CFI_CODE, leg, leg.indexOf(Tag.LEG_CFI_CODE))
                .add(Tag.SECURITY_TYPE, leg, leg.indexOf(Tag.LEG_SECURITY_TYPE))
                .add(Tag.MATURITY_MONTH_YEAR, leg, leg.indexOf(Tag.LEG_MATURITY_MONTH_YEAR))
                .add(Tag.MATURITY_DATE, leg, leg.indexOf(Tag.LEG_MATURITY_DATE))
                .add(Tag.STRIKE_PRICE, leg, leg.indexOf(Tag.LEG_STRIKE_PRICE))
                .add(OPT_ATTRIBUTE, leg, leg.indexOf(LEG_OPT_ATTRIBUTE))
                .add(CONTRACT_MULTIPLIER, leg, leg.indexOf(LEG_CONTRACT_MULTIPLIER));
        return read(ofLeg);
    }

    /** Whether every series tag in a request matches this series. A series named by its symbol has no terms to match. */
    boolean isDescribedBy(Fields tags) {
        PutOrCall stated = rightIn(tags);
        boolean kindFits = unsupportedKindTag(tags) == 0
                && (stated == PutOrCall.NULL_VAL || right == PutOrCall.NULL_VAL || stated == right);
        if (!kindFits || !hasAny(tags, SERIES_TERMS)) {
            return kindFits;
        }
        boolean onlyMonth = !tags.has(Tag.MATURITY_DATE)
                && !tags.has(Tag.MATURITY_DAY)
                && tags.read(Tag.MATURITY_MONTH_YEAR, date).length() <= MONTH_LENGTH;
        boolean expiryFits = onlyMonth ? date.isEmpty() || digitsOf(date) == expiry / 100 : expiryIn(tags) == expiry;
        return expiry != BY_NAME
                && expiryFits
                && (!tags.has(Tag.STRIKE_PRICE) || tags.decimal(Tag.STRIKE_PRICE) == strike);
    }

    private static boolean describesOption(Fields tags) {
        return tags.is(Tag.SECURITY_TYPE, "OPT")
                || categoryIn(tags, 0) == 'O'
                || hasAny(tags, SERIES_TERMS)
                || tags.has(Tag.PUT_OR_CALL)
                || tags.has(OPT_ATTRIBUTE)
                || tags.is(QTY_TYPE, "1")
                || (tags.has(NO_UNDERLYINGS) && !tags.is(NO_UNDERLYINGS, "0"));
    }

    /** The first tag that fits neither a stock nor a standard option on 100 shares, or 0 if all fit. */
    private static int unsupportedKindTag(Fields tags) {
        boolean option = describesOption(tags);
        boolean stockType = tags.is(Tag.SECURITY_TYPE, "CS") || tags.is(Tag.SECURITY_TYPE, "PS");
        boolean typeFits = option ? tags.is(Tag.SECURITY_TYPE, "OPT") : stockType;
        char category = categoryIn(tags, 0);
        // The CFI code CE is an exchange-traded fund.
        boolean categoryFits =
                option ? category == 'O' : category == 'E' || (category == 'C' && categoryIn(tags, 1) == 'E');
        if (tags.has(Tag.SECURITY_TYPE) && !typeFits && !tags.is(Tag.SECURITY_TYPE, "NONE")) {
            return Tag.SECURITY_TYPE;
        } else if (category != 'X' && !categoryFits) {
            return Tag.CFI_CODE;
        } else if (!option && tags.character(PRODUCT, '5') != '5') {
            return PRODUCT;
        } else if ("0AS".indexOf(tags.character(OPT_ATTRIBUTE, '0')) < 0) {
            return OPT_ATTRIBUTE;
        }
        long multiplier = (option ? 100 : 1) * Prices.DOLLAR;
        return tags.has(CONTRACT_MULTIPLIER) && tags.decimal(CONTRACT_MULTIPLIER) != multiplier
                ? CONTRACT_MULTIPLIER
                : 0;
    }

    /** One letter of CFICode (461). X means unspecified. */
    private static char categoryIn(Fields tags, int position) {
        int index = tags.indexOf(Tag.CFI_CODE);
        return index == Fields.ABSENT || tags.lengthAt(index) <= position ? 'X' : tags.charAt(index, position);
    }

    private static PutOrCall rightIn(Fields tags) {
        char coded = categoryIn(tags, 1);
        char stated = tags.character(Tag.PUT_OR_CALL, 'X');
        Refusal.check("CPX".indexOf(coded) >= 0, Tag.CFI_CODE, "must say put or call");
        Refusal.check("01X".indexOf(stated) >= 0, Tag.PUT_OR_CALL, "must be 0 or 1");
        boolean call = coded == 'C' || stated == '1';
        boolean put = coded == 'P' || stated == '0';
        Refusal.check(!(call && put), Tag.PUT_OR_CALL, "and 461 disagree");
        return call ? PutOrCall.CALL : put ? PutOrCall.PUT : PutOrCall.NULL_VAL;
    }

    private int expiryIn(Fields tags) {
        int day = tags.indexOf(Tag.MATURITY_DAY);
        if (tags.read(Tag.MATURITY_MONTH_YEAR, date).length() == MONTH_LENGTH && day != Fields.ABSENT) {
            tags.appendValue(day, tags.lengthAt(day) == 1 ? date.append('0') : date);
        }
        int partsLength = date.length();
        int byParts = digitsOf(date);
        int expiry = tags.has(Tag.MATURITY_DATE) ? digitsOf(tags.read(Tag.MATURITY_DATE, date)) : byParts;
        Refusal.check(
                date.length() == DATE_LENGTH && expiry > 0,
                Tag.MATURITY_MONTH_YEAR,
                "with 205, or 541, must give the expiry");
        boolean agree = partsLength == 0 || byParts == (partsLength == MONTH_LENGTH ? expiry / 100 : expiry);
        boolean dayAgrees = day == Fields.ABSENT || Inbound.sequenceNumber(tags, Tag.MATURITY_DAY) == expiry % 100;
        Refusal.check(agree && dayAgrees, Tag.MATURITY_DATE, "disagrees with 200 or 205");
        return expiry;
    }

    /** Parses up to eight digits, or returns 0. */
    private static int digitsOf(Text text) {
        int number = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9 || i == DATE_LENGTH) {
                return 0;
            }
            number = 10 * number + digit;
        }
        return number;
    }

    private static boolean hasAny(Fields tags, int[] wanted) {
        for (int tag : wanted) {
            if (tags.has(tag)) {
                return true;
            }
        }
        return false;
    }
}
