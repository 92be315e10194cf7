package dev.tontine.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A certificate for loopback: as a gateway's settings, and as those of a QuickFIX/J client that trusts it. */
record SelfSigned(String gatewayLines, Map<String, String> clientSettings) {
    private static final String PASSWORD = "changeit";

    static SelfSigned in(Path dir) throws Exception {
        Path store = dir.resolve("tls.p12");
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString()));
        command.addAll(List.of(
                ("-genkeypair -alias a -keyalg EC -dname CN=localhost -ext san=ip:127.0.0.1 -storepass " + PASSWORD)
                        .split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
        Path certificate = pem(
                dir.resolve("tls.crt"), "CERTIFICATE", keys.getCertificate("a").getEncoded());
        Path key = pem(
                dir.resolve("tls.key"),
                "PRIVATE KEY",
                keys.getKey("a", PASSWORD.toCharArray()).getEncoded());
        return new SelfSigned(
                "tls-certificate = " + certificate + "\ntls-key = " + key + "\n",
                Map.of(
                        "SocketUseSSL",
                        "Y",
                        "SocketTrustStore",
                        store.toString(),
                        "SocketTrustStorePassword",
                        PASSWORD));
    }

    /** As if pasted, with a space at the end of its first line. */
    private static Path pem(Path file, String kind, byte[] bytes) throws IOException {
        return Files.writeString(
                file,
                "-----BEGIN " + kind + "----- \n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + kind
                        + "-----\n");
    }
}
