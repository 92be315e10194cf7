/** Files that keep a session's day off the heap. They know nothing about their contents. */
@NullMarked
package dev.tontine.gateway.store;

import org.jspecify.annotations.NullMarked;
