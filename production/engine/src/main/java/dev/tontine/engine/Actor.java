package dev.tontine.engine;

import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;

/**
 * Who sends a command. Make one for each login and reuse it.
 *
 * @param login a number that the engine keeps on each order, so that a mass cancel can pick one login's
 * @param role what it may do
 * @param firm the only firm that a trader may act for or a drop copy may query; empty for all firms
 */
public record Actor(int login, Role role, Name firm) {
    /** An operator with no login: for embedding the engine, and for what a node does by itself. */
    public static final Actor OPERATOR = new Actor(0, Role.OPERATOR, Name.EMPTY);
}
