package dev.tontine.desk.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps out other users of this host, and other sites' pages in the operator's browser. */
final class AccessGuard {
    private static final int TOKEN_BYTES = 16;
    // Any port, since an SSH tunnel may change it. No other host name, which defeats DNS rebinding.
    private static final Pattern LOOPBACK = Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    final String token;

    AccessGuard() {
        byte[] bytes = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(bytes);
        token = HexFormat.of().formatHex(bytes);
    }

    /** Whether a request is addressed to loopback, and comes from no other site's page. */
    boolean isLocal(HttpExchange request) {
        String host = request.getRequestHeaders().getFirst("Host");
        String origin = request.getRequestHeaders().getFirst("Origin");
        return host != null && LOOPBACK.matcher(host).matches() && (origin == null || origin.equals("http://" + host));
    }

    boolean isToken(String given) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8));
    }
}
