package dev.tontine.gateway.journal;

import dev.tontine.gateway.session.Format;
import dev.tontine.transport.Proofs;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A TCP connection between two gateways that have shown each other the shared secret. */
final class PeerLink implements AutoCloseable {
    /** The silence after which a peer is taken to be gone. */
    static final int TIMEOUT_MS = 2000;

    /** A gateway tells the newest format that it reads as if it held a journal of this key, which no login's can be. */
    static final String FORMAT_KEY = "format";

    private static final int MAX_JOURNALS = 16_384;
    private static final SecureRandom RANDOM = new SecureRandom();

    final DataInputStream in;
    final DataOutputStream out;

    private final Socket socket;

    record Holding(String name, long length) {}

    PeerLink(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(TIMEOUT_MS);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    /** Each end proves itself under its own part's name, so that no proof can be played back. */
    void authenticate(String secret, boolean calling) throws IOException {
        byte[] ours = new byte[Proofs.LENGTH];
        RANDOM.nextBytes(ours);
        byte[] theirs = exchange(ours);
        byte[] proof = exchange(Proofs.prove(partOf(calling), secret, ours, theirs));
        if (!Proofs.isValid(Proofs.verifier(partOf(!calling), secret), theirs, ours, proof)) {
            throw new IOException("it does not have this gateway's secret");
        }
    }

    /** Says how much we have of each newest segment. */
    void writeHoldings(Journals journals) throws IOException {
        List<Segment> segments = journals.newest();
        out.writeInt(segments.size() + 1);
        out.writeUTF(Segment.nameOf(FORMAT_KEY, Format.NEWEST.number(), 0));
        out.writeLong(0);
        for (Segment segment : segments) {
            out.writeUTF(segment.name);
            out.writeLong(segment.length());
        }
        out.flush();
    }

    /** The peer's newest segment of each journal, by key. */
    Map<String, Holding> readHoldings() throws IOException {
        Map<String, Holding> holdings = new HashMap<>();
        for (int count = readCount(MAX_JOURNALS); count > 0; count--) {
            String name = readName();
            holdings.put(Segment.keyIn(name), new Holding(name, in.readLong()));
        }
        return holdings;
    }

    int readCount(int max) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > max) {
            throw new IOException("it sent an impossible length");
        }
        return count;
    }

    String readName() throws IOException {
        String name = in.readUTF();
        if (!Segment.NAME.matcher(name).matches()) {
            throw new IOException("it named a file that is no journal");
        }
        return name;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private byte[] exchange(byte[] ours) throws IOException {
        out.write(ours);
        out.flush();
        byte[] theirs = new byte[Proofs.LENGTH];
        in.readFully(theirs);
        return theirs;
    }

    private static String partOf(boolean calling) {
        return calling ? "(calling gateway)" : "(called gateway)";
    }
}
