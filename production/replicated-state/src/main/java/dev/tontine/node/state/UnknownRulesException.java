package dev.tontine.node.state;

import dev.tontine.engine.Engine;

/** The log goes on under rules that this release does not know. To apply any more of it would be to diverge. */
public final class UnknownRulesException extends RuntimeException {
    UnknownRulesException(int version) {
        super("the log goes on under rules version " + version + ", and this release knows up to "
                + Engine.RULES_VERSION + ": it needs a release whose 'tontine --version' says rules " + version
                + " or later");
    }
}
