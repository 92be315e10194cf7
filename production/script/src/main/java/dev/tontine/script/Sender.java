package dev.tontine.script;

import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;

/**
 * Who a script's commands come from, as its last {@code as} line says.
 *
 * @param firm empty for a login that belongs to no firm
 */
public record Sender(int login, Role role, Name firm) {
    /** The sender until a script has an {@code as} line. */
    public static final Sender OPERATOR = new Sender(0, Role.OPERATOR, Name.EMPTY);
}
