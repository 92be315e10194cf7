package dev.tontine.archive.backup;

import dev.tontine.input.InputException;
import dev.tontine.transport.Address;
import dev.tontine.transport.Handshake;
import dev.tontine.transport.Settings;
import io.aeron.security.CredentialsSupplier;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A login file of the {@code backup} role.
 *
 * @param reply where the nodes reach this host. Its port receives the answers to the backup's queries
 */
record BackupLogin(List<Address> members, String name, String secret, Address reply) {
    /** A member's consensus port is the one after its first port. */
    private static final int CONSENSUS_PORT_OFFSET = 1;

    static BackupLogin load(Path file) throws IOException {
        Settings settings = Settings.read(file, Handshake.LOGIN_FILE_KEYS, InputException::new);
        List<Address> members = settings.require("members", Address::parseList);
        Optional<Address> given = settings.find("reply-address", Address::parseLocal);
        return new BackupLogin(
                members,
                settings.require("login", Handshake::checkName),
                settings.require("secret", Handshake::checkSecret),
                withPort(given.isPresent() ? given.get() : Address.facing(members)));
    }

    CredentialsSupplier credentials() {
        return new Handshake(name, secret);
    }

    String consensusEndpoints() {
        return members.stream()
                .map(member -> new Address(member.host(), member.port() + CONSENSUS_PORT_OFFSET).toString())
                .collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
        return name + " at " + Address.formatList(members);
    }

    /** Picks a free port now. A backup query sends its reply channel as configured, so port 0 would not work. */
    private static Address withPort(Address address) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(new InetSocketAddress(address.host(), address.port()))) {
            return new Address(address.host(), socket.getLocalPort());
        }
    }
}
