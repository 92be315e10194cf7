package dev.tontine.transport;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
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

    /**
     * This host's address, with any free port, on the route to the first member that has one. Nothing is sent.
     *
     * @throws UnknownHostException if there is no route to any
     */
    public static Address facing(List<Address> members) throws UnknownHostException {
        String problem = "";
        for (Address member : members) {
            try (DatagramSocket probe = new DatagramSocket(null)) {
                InetAddress remote = CachingNameResolver.SHARED
                        .find(member.host())
                        .orElseThrow(() -> new UnknownHostException(member.host()));
                probe.connect(new InetSocketAddress(remote, member.port()));
                InetAddress local = probe.getLocalAddress();
                String host = local.getHostAddress();
                return new Address(local instanceof Inet6Address ? "[" + host + "]" : host, 0);
            } catch (IOException e) {
                problem = e.getMessage();
            }
        }
        throw new UnknownHostException("no member's address is known: " + problem);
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
