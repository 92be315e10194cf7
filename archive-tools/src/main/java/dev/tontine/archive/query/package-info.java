/** What an operator can ask of a replay: its events, the book at a moment, its commands, or another rule's outcome. */
@NullMarked
package dev.tontine.archive.query;

import org.jspecify.annotations.NullMarked;
