package dev.tontine.node.state;

import dev.tontine.engine.Engine;
import dev.tontine.schema.ActivateRulesDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.Versions;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Keeps members of different releases in step. A command that some member would reject as unknown is made invalid, so
 * that every member rejects it with the same bytes. Observers see the invalid form, so an exported script reproduces the
 * log.
 */
final class RulesGate {
    private static final short NO_SUCH_PROTOCOL = -1;
    private static final int PROTOCOL_AT = MessageHeaderDecoder.versionEncodingOffset();
    private static final int RULES_AT = Framing.HEADER_LENGTH + ActivateRulesDecoder.versionEncodingOffset();

    private final Engine engine;
    private int agreed = Exchange.FIRST_RULES_VERSION;

    RulesGate(Engine engine) {
        this.engine = engine;
    }

    /** The latest rules version that every member is known to support. */
    int agreed() {
        return agreed;
    }

    void agreeOn(int rulesVersion) {
        agreed = rulesVersion;
    }

    /**
     * Makes a command invalid, in place, if some member might not support it.
     *
     * @throws UnknownRulesException if the other members are about to activate rules that this release lacks
     */
    void screen(LoginRole role, UnsafeBuffer command, int offset, int length) {
        if (length < Framing.HEADER_LENGTH) {
            return;
        }
        // Version 0 of the protocol came with rules 1, and version 1 with rules 2.
        if (Versions.of(command, offset) >= engine.rulesVersion()) {
            command.putShort(offset + PROTOCOL_AT, NO_SUCH_PROTOCOL);
        } else if (Framing.templateId(command, offset) == ActivateRulesDecoder.TEMPLATE_ID
                && length >= RULES_AT + Integer.BYTES) {
            int wanted = command.getInt(offset + RULES_AT, Framing.ORDER);
            if (wanted > Math.max(agreed, engine.rulesVersion())) {
                command.putInt(offset + RULES_AT, -wanted, Framing.ORDER);
            } else if (wanted > Engine.RULES_VERSION && role == LoginRole.OPERATOR) {
                throw new UnknownRulesException(wanted);
            }
        }
    }
}
