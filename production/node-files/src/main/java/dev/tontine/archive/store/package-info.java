/**
 * Reads what a node has recorded, from its directory or a sealed bundle, with no Aeron running. Aeron's own readers
 * open their files for writing and repair them, so this package decodes the files itself. Start at {@link
 * dev.tontine.archive.store.NodeArchive}, or for a node that is starting at {@link dev.tontine.archive.store.Inspection}.
 */
@NullMarked
package dev.tontine.archive.store;

import org.jspecify.annotations.NullMarked;
