package dev.tontine.importers.orders;

import dev.tontine.input.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.agrona.CloseHelper;

/** LOBSTER rows in a temporary file, so that even a pipe can be read twice. */
final class RowSpool implements AutoCloseable {
    private final SeekableByteChannel file;
    private final DataOutputStream out;
    private long count;

    RowSpool() {
        try {
            file = Files.newByteChannel(
                    Files.createTempFile("tontine-rows", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }

    void add(LobsterRow row) {
        try {
            out.writeLong(row.timeNs());
            out.writeByte(row.type());
            out.writeLong(row.id());
            out.writeLong(row.qty());
            out.writeLong(row.price());
            out.writeBoolean(row.buy());
            count++;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void forEach(Consumer<LobsterRow> handler) {
        try {
            out.flush();
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
            for (long row = 0; row < count; row++) {
                handler.accept(new LobsterRow(
                        in.readLong(), in.readByte(), in.readLong(), in.readLong(), in.readLong(), in.readBoolean()));
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(file);
    }

    private static InputException failure(IOException cause) {
        return new InputException("cannot keep the rows in " + System.getProperty("java.io.tmpdir") + ": "
                + cause.getMessage() + "; choose another place with TONTINE_JAVA_OPTS=-Djava.io.tmpdir=DIR");
    }
}
