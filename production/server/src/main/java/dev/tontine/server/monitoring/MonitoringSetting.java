package dev.tontine.server.monitoring;

import dev.tontine.transport.Address;
import java.util.Optional;

/**
 * The {@code monitoring} line of a server's config: {@code host:port}, a host alone, or {@code off}.
 *
 * @param given the address on that line, with port 0 if only a host is given
 */
public record MonitoringSetting(boolean enabled, Optional<Address> given) {
    /** The default, when the config has no such line. */
    public static final MonitoringSetting LOOPBACK = new MonitoringSetting(true, Optional.empty());

    // The last of the ports that are set aside for a member.
    private static final int PORT_OFFSET = 9;

    public static MonitoringSetting parse(String text) {
        if (text.matches("(?i)off|no|false")) {
            return new MonitoringSetting(false, Optional.empty());
        }
        // Java would take a bare number for a host, and a bare 'on' for a name to look up.
        if (text.matches("(?i)[0-9]+|on|yes|true")) {
            throw new IllegalArgumentException("'" + text + "' is neither 'off' nor an address such as 127.0.0.1:9009");
        }
        return new MonitoringSetting(true, Optional.of(Address.parseLocal(text)));
    }

    /** Where the server with a given address serves its monitoring pages, unless they are turned off. */
    public Optional<Address> addressFor(Address member) {
        String loopback = member.isLoopback() ? member.host() : "127.0.0.1";
        String host = given.map(Address::host).orElse(loopback);
        int port = given.map(Address::port).filter(each -> each != 0).orElse(member.port() + PORT_OFFSET);
        return enabled ? Optional.of(new Address(host, port)) : Optional.empty();
    }
}
