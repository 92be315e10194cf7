/** Market data over FIX, from the public feed and nothing else. */
@NullMarked
package dev.tontine.gateway.market;

import org.jspecify.annotations.NullMarked;
