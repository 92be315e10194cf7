/** A firm's orders and positions, kept from its reports. Start with {@link dev.tontine.client.orders.OrderTracker}. */
@NullMarked
package dev.tontine.client.orders;

import org.jspecify.annotations.NullMarked;
