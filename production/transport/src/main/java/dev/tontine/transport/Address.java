package dev.tontine.transport;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A host, by name or number, and a UDP port. An IPv6 number is written in brackets. */
public record Address(String host, int port) {
    private static final int MAX_PORT = 65_535;
    private static final Pattern FORM = Pattern.compile("([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+])(?::([0-9]{1,5}))?");

    /** Reads {@code host:port}, or a host alone, which stands for any free port. */
    public static Address parseLocal(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not of the form host:port");
        }
        int port = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        if (port > MAX_PORT) {
            throw new IllegalArgumentException("'" + text + "' has a port above " + MAX_PORT);
        }
        return new Address(parts.group(1), port);
    }

    /** Reads one or more of {@code host:port}, with commas, semicolons or spaces between. */
    public static List<Address> parseList(String text) {
        List<Address> addresses = Pattern.compile("[,;\\s]+")
                .splitAsStream(text.strip())
                .map(Address::parseLocal)
                .toList();
        if (addresses.isEmpty() || addresses.stream().anyMatch(address -> address.port == 0)) {
            throw new IllegalArgumentException("each member needs a host and a port, as in 10.0.0.1:9000");
        }
        return addresses;
    }

    /** Writes what {@link #parseList} reads. */
    public static String formatList(List<Address> addresses) {
        return addresses.stream().map(Address::toString).collect(Collectors.joining(", "));
    }

    /** Whether the host is written as this machine's loopback. No name is looked up. */
    public boolean isLoopback() {
        return host.equals("localhost") || host.matches("127(\\.[0-9]+){3}|\\[[0:]*:1]");
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
