package dev.tontine.engine;

import dev.tontine.schema.Phase;
import dev.tontine.schema.text.Prices;

/**
 * One instrument's state between commands. A price that does not exist is {@link Prices#ABSENT}.
 *
 * @param phase the venue's phase
 * @param halted whether the instrument is halted
 * @param nbb the national best bid (GEN-2)
 * @param nbo the national best offer
 * @param restricted whether the short-sale test is on
 * @param permittedPrice the lowest price for a short order while the test is on (SHO-5)
 * @param lastSale today's last sale here
 * @param priorClose the prior close
 */
public record MarketState(
        Phase phase,
        boolean halted,
        long nbb,
        long nbo,
        boolean restricted,
        long permittedPrice,
        long lastSale,
        long priorClose) {}
