package dev.tontine.flows;

import dev.tontine.schema.Role;
import org.agrona.DirectBuffer;

/**
 * One generated command. An operator's login may send it, whatever its role.
 *
 * @param role the role that would send it
 * @param firm the trader's firm; empty for other roles
 * @param buffer holds the SBE message, with its header, from offset 0, and is never reused
 * @param length the message's length in bytes
 */
public record FlowCommand(Role role, String firm, DirectBuffer buffer, int length) {}
