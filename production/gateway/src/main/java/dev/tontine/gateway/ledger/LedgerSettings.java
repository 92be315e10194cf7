package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Format;

/** What the parts of a {@link Ledger} must all know. */
final class LedgerSettings {
    /** A drop copy reports every order that it hears of, and any other session only its own. */
    final boolean dropCopy;

    /** Whether it is a drop copy of every firm. */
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
