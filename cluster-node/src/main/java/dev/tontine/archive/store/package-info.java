/**
 * Reads what a node has recorded, from its directory or a sealed bundle, with no Aeron running. Aeron's own readers
 * open their files for writing and repair them, so this package decodes the files itself. Start at {@link
 * dev.tontine.archive.store.NodeArchive}.
 */
@NullMarked
package dev.tontine.archive.store;

import org.jspecify.annotations.NullMarked;
