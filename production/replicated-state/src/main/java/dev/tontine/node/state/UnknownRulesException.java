package dev.tontine.node.state;

import dev.tontine.engine.Engine;

/** The log continues under rules that this release does not support. Applying any more of it would diverge. */
public final class UnknownRulesException extends RuntimeException {
    UnknownRulesException(int version) {
        super("the log goes on under rules version " + version + ", and this release knows up to "
                + Engine.RULES_VERSION + ": it needs a release whose 'tontine --version' says rules " + version
                + " or later");
    }
}
