package dev.tontine.audit;

/**
 * An instrument as the auditor has worked it out. A price that does not exist is {@link dev.tontine.schema.text.Prices#ABSENT}.
 *
 * @param nbb the national best bid (GEN-2)
 * @param nbo the national best offer (GEN-2)
 * @param restricted whether the short-sale price test is on
 * @param permittedPrice the Permitted Price (SHO-5), while the test is on
 */
public record MarketView(long nbb, long nbo, boolean restricted, long permittedPrice) {}
