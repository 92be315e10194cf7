/** The plain-text forms of the schema's values, shared by everything that shows them. */
@NullMarked
package dev.tontine.schema.text;

import org.jspecify.annotations.NullMarked;
