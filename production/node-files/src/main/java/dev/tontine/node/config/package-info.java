/** A node's config file, and the layout of its directory. */
@NullMarked
package dev.tontine.node.config;

import org.jspecify.annotations.NullMarked;
