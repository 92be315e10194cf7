/**
 * The text form of the protocol. {@link dev.tontine.script.Script} reads commands, {@link dev.tontine.script.Runner}
 * sends them and checks expectations, {@link dev.tontine.script.EventPrinter} writes events, and
 * {@link dev.tontine.script.ScriptLines} turns commands back into text.
 */
@NullMarked
package dev.tontine.script;

import org.jspecify.annotations.NullMarked;
