package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Format;

/** The settings that all parts of a {@link Ledger} share. */
final class LedgerSettings {
    /** A drop copy reports every order that it hears of. Any other session reports only its own. */
    final boolean dropCopy;

    /** Whether the session is a drop copy of every firm. */
    final boolean allFirms;

    Format format = Format.V1;

    LedgerSettings(boolean dropCopy, boolean allFirms) {
        this.dropCopy = dropCopy;
        this.allFirms = allFirms;
    }

    boolean isV1() {
        return format == Format.V1;
    }
}
