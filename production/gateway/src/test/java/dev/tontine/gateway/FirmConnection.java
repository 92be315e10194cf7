package dev.tontine.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.connection.Connections;
import dev.tontine.gateway.wire.Framer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;

/** The firm's end of a connection with no socket. */
final class FirmConnection {
    final EmbeddedChannel channel = new EmbeddedChannel();

    private final ByteBuf unread = Unpooled.buffer();
    private final Framer framer = new Framer();

    FirmConnection(Connections gateway) {
        gateway.add(channel);
    }

    void write(String text) {
        if (channel.isOpen()) {
            channel.writeInbound(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)));
        }
    }

    /** The next message that has come, or null. */
    String read() {
        for (ByteBuf bytes = channel.readOutbound(); bytes != null; bytes = channel.readOutbound()) {
            unread.writeBytes(bytes);
            bytes.release();
        }
        Framer.Found found = framer.next(unread, Integer.MAX_VALUE / 2);
        assertThat(found).isIn(Framer.Found.MESSAGE, Framer.Found.NOTHING_YET);
        return found == Framer.Found.MESSAGE ? framer.message().toString() : null;
    }

    /** Stands for a socket whose buffers are full, or no longer are. */
    void setReading(boolean reading) {
        channel.unsafe().outboundBuffer().setUserDefinedWritability(1, reading);
    }
}
