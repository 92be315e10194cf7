package dev.tontine.client.orders;

import dev.tontine.schema.Side;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.zip.CRC32;

/** A {@link Ledger} on disk: a magic number, the format version, the contents, and a checksum of all three. */
final class LedgerFile {
    private static final long MAGIC = 0x544F4E544F524453L; // TONTORDS
    private static final int FORMAT = 1;
    private static final int HEADER_LENGTH = Long.BYTES + Integer.BYTES;

    private LedgerFile() {}

    static void write(Ledger ledger, Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeLong(MAGIC);
        out.writeInt(FORMAT);
        write(ledger, out);
        out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        Path temporary = file.resolveSibling(file.getFileName() + ".new");
        try (FileChannel channel = FileChannel.open(
                temporary, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            bytes.writeTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    }

    static void read(Path file, Ledger ledger) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer fields = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        if (end < HEADER_LENGTH || fields.getLong() != MAGIC) {
            throw new IOException(file + " was not saved by an order tracker");
        } else if (fields.getInt(end) != checksum(bytes, end)) {
            throw new IOException(file + " is damaged or cut short");
        } else if (fields.getInt() != FORMAT) {
            throw new IOException(file + " was saved by a newer SDK");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, HEADER_LENGTH, end - HEADER_LENGTH));
        String firm = in.readUTF();
        if (ledger.firm.name().isEmpty()) {
            ledger.firm.adopt(firm);
        } else if (!ledger.firm.name().equals(firm)) {
            throw new IOException(file + " does not hold the orders of " + ledger.firm.name());
        }
        read(in, ledger);
    }

    private static void write(Ledger ledger, DataOutputStream out) throws IOException {
        out.writeUTF(ledger.firm.name());
        out.writeUTF(ledger.login);
        out.writeLong(ledger.lastReport);
        out.writeLong(ledger.lostReports);
        out.writeBoolean(ledger.inLegs);
        out.writeBoolean(ledger.recovering);
        out.writeInt(ledger.positions.all().size());
        for (Position position : ledger.positions.all()) {
            out.writeUTF(position.symbol);
            out.writeLong(position.qty);
        }
        List<TrackedOrder> orders = ledger.orders.all();
        IdentityHashMap<TrackedOrder, Integer> indexes = new IdentityHashMap<>();
        out.writeInt(orders.size());
        for (TrackedOrder order : orders) {
            indexes.put(order, indexes.size());
            write(order, out);
        }
        List<Fill> fills = new ArrayList<>();
        ledger.fills.forEach((order, trade) -> fills.add(new Fill(trade, indexes.getOrDefault(order, -1))));
        fills.removeIf(fill -> fill.order() < 0);
        out.writeInt(fills.size());
        for (Fill fill : fills) {
            out.writeLong(fill.trade());
            out.writeInt(fill.order());
        }
    }

    private static void read(DataInputStream in, Ledger ledger) throws IOException {
        ledger.login = in.readUTF();
        ledger.lastReport = in.readLong();
        ledger.lostReports = in.readLong();
        ledger.inLegs = in.readBoolean();
        ledger.recovering = in.readBoolean();
        for (int left = in.readInt(); left > 0; left--) {
            ledger.positions.of(in.readUTF()).qty = in.readLong();
        }
        List<TrackedOrder> orders = new ArrayList<>();
        List<OrderState> states = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            states.add(OrderState.valueOf(in.readUTF()));
            orders.add(readOrder(in, ledger));
        }
        for (int left = in.readInt(); left > 0; left--) {
            ledger.fills.add(in.readLong(), orders.get(in.readInt()));
        }
        // Orders are ended only after all are read, or the store would recycle an ended one meanwhile.
        for (int i = 0; i < orders.size(); i++) {
            if (states.get(i).isOpen()) {
                orders.get(i).state = states.get(i);
            } else {
                ledger.orders.end(orders.get(i), states.get(i));
            }
        }
    }

    private static void write(TrackedOrder order, DataOutputStream out) throws IOException {
        out.writeUTF(order.state.name());
        out.writeUTF(order.symbol());
        order.key.write(out);
        out.writeBoolean(order.key.scope != null);
        out.writeShort(order.side.value());
        out.writeLong(order.priceMicros);
        out.writeInt(order.openQty);
        out.writeInt(order.awayQty);
        out.writeLong(order.filledQty);
        out.writeLong(order.bustedQty);
        out.writeLong(order.pricedQty);
        out.writeLong(order.valueDollars);
        out.writeLong(order.valueMicros);
        out.writeUTF(order.lastLeg.symbol);
        out.writeInt(order.lastLegRatio);
        out.writeLong(order.lastLegQty);
        out.writeBoolean(order.stale);
    }

    private static TrackedOrder readOrder(DataInputStream in, Ledger ledger) throws IOException {
        Position position = ledger.positions.of(in.readUTF());
        Key id = new Key().read(in);
        id.scope = in.readBoolean() ? position : null;
        TrackedOrder order = ledger.open(id, position);
        order.side = Side.get(in.readShort());
        order.priceMicros = in.readLong();
        order.openQty = in.readInt();
        order.awayQty = in.readInt();
        order.filledQty = in.readLong();
        order.bustedQty = in.readLong();
        order.pricedQty = in.readLong();
        order.valueDollars = in.readLong();
        order.valueMicros = in.readLong();
        order.lastLeg = ledger.positions.of(in.readUTF());
        order.lastLegRatio = in.readInt();
        order.lastLegQty = in.readLong();
        order.stale = in.readBoolean();
        return order;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private record Fill(long trade, int order) {}
}
