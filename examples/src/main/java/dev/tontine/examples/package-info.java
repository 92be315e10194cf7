/** Small programs on the SDK. Each is one file that needs nothing else, to copy and change. */
@NullMarked
package dev.tontine.examples;

import org.jspecify.annotations.NullMarked;
