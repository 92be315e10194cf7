/**
 * The Java client of a Tontine venue. Start with {@link dev.tontine.client.BlockingClient}, or with
 * {@link dev.tontine.client.TontineClient} for a polling loop that allocates nothing.
 */
@NullMarked
package dev.tontine.client;

import org.jspecify.annotations.NullMarked;
