package dev.tontine.gateway.ledger;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;

/** The legs of a multileg order. */
public final class Legs {
    private Legs() {}

    /** A leg's series, in the tags that name an order's. */
    public static Fields asSecurity(Fields leg) {
        Fields security = new Fields().add(Tag.SYMBOL, leg.get(Tag.LEG_SYMBOL));
        if (leg.has(Tag.LEG_STRIKE_PRICE)) {
            String code = leg.get(Tag.LEG_CFI_CODE, "");
            security.add(Tag.SECURITY_TYPE, "OPT")
                    .add(Tag.MATURITY_DATE, leg.get(Tag.LEG_MATURITY_DATE))
                    .add(Tag.PUT_OR_CALL, code.startsWith("OC") ? "1" : code.startsWith("OP") ? "0" : null)
                    .add(Tag.STRIKE_PRICE, leg.get(Tag.LEG_STRIKE_PRICE));
        }
        return security;
    }
}
