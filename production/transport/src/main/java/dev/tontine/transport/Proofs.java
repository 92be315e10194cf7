package dev.tontine.transport;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Challenge-response login, modelled on SCRAM (RFC 5802). A node stores only a verifier, which is not enough to log in,
 * and a proof is valid only for one challenge and one request.
 */
public final class Proofs {
    /** The length of a challenge, a proof and a verifier. */
    public static final int LENGTH = 32;

    private static final String MAC = "HmacSHA256";

    private Proofs() {}

    /** What a node keeps in place of a login's secret. */
    public static byte[] verifier(String login, String secret) {
        return sha256(clientKey(login, secret));
    }

    /** A client's answer to a challenge. */
    public static byte[] prove(String login, String secret, byte[] request, byte[] challenge) {
        byte[] key = clientKey(login, secret);
        return xor(key, hmac(sha256(key), request, challenge));
    }

    /** Whether a proof was made with the secret behind a verifier, for this request and challenge. */
    public static boolean isValid(byte[] verifier, byte[] request, byte[] challenge, byte[] proof) {
        return proof.length == LENGTH
                && MessageDigest.isEqual(verifier, sha256(xor(proof, hmac(verifier, request, challenge))));
    }

    private static byte[] clientKey(String login, String secret) {
        return hmac(secret.getBytes(StandardCharsets.UTF_8), login.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] xor(byte[] left, byte[] right) {
        byte[] result = new byte[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            result[i] = (byte) (left[i] ^ right[i]);
        }
        return result;
    }

    private static byte[] hmac(byte[] key, byte[]... parts) {
        try {
            Mac mac = Mac.getInstance(MAC);
            mac.init(new SecretKeySpec(key, MAC));
            for (byte[] part : parts) {
                mac.update(part);
            }
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has " + MAC, e);
        }
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
