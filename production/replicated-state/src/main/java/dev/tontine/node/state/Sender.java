package dev.tontine.node.state;

import dev.tontine.engine.Actor;

/**
 * Who sent a command, or is sent a report.
 *
 * @param login the login's name
 * @param actor its number, role and firm
 */
public record Sender(String login, Actor actor) {
    /** The node itself, which declares a trader's firm at its first login and cancels on disconnect. */
    public static final Sender NODE = new Sender("(node)", Actor.OPERATOR);
}
