package dev.tontine.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tontine.gateway.connection.Connections;
import dev.tontine.input.InputException;
import dev.tontine.server.ServerException;
import dev.tontine.transport.Address;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The FIX port, which stays open as long as its event loop. */
final class Listener implements AutoCloseable {
    /** The suites with forward secrecy and authenticated encryption. The first three are TLS 1.3's. */
    private static final List<String> CIPHER_SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256");

    // On the event loop, a handshake's cryptography would delay every session.
    private final ExecutorService handshakes =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("tls-handshakes", true));

    /**
     * Binds the port.
     *
     * @throws ServerException if the address is in use, or is not this host's
     */
    Listener(EventLoop loop, Address address, Optional<SslContext> tls, Connections connections) {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop.netty)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        tls.ifPresent(
                                context -> channel.pipeline().addLast(context.newHandler(channel.alloc(), handshakes)));
                        connections.add(channel);
                    }
                })
                .bind(new InetSocketAddress(address.host(), address.port()));
        while (!bound.isDone()) {
            loop.poll();
        }
        if (!bound.isSuccess()) {
            throw new ServerException("cannot listen for FIX on " + address, bound.cause());
        }
    }

    /**
     * Reads a certificate chain and its key.
     *
     * @throws InputException if either is missing or unusable
     */
    static SslContext load(GatewayConfig.Tls files) {
        try {
            return SslContextBuilder.forServer(pem(files.certificate()), pem(files.key()))
                    .sslProvider(SslProvider.JDK)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .ciphers(CIPHER_SUITES)
                    .build();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("cannot use " + files.certificate() + " and " + files.key()
                    + " for TLS: they must be PEM, the key in PKCS #8 with no passphrase: " + e.getMessage());
        }
    }

    /** Reads a PEM file without trailing spaces, which pasted text can have and Netty refuses. */
    private static InputStream pem(Path file) throws IOException {
        try (InputStream bytes = new FileInputStream(file.toFile())) {
            String text = new String(bytes.readAllBytes(), ISO_8859_1);
            return new ByteArrayInputStream(text.replaceAll("(?m)[ \\t]+$", "").getBytes(ISO_8859_1));
        }
    }

    @Override
    public void close() {
        handshakes.shutdown();
    }
}
