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

/** A TCP connection between two gateways, each of which proves that it has the shared secret. */
final class PeerLink implements AutoCloseable {
    /** A peer that is silent for this long counts as gone. */
    static final int TIMEOUT_MS = 2000;

    /** A gateway announces its newest format as a pseudo-journal with this key, which no login can have. */
    static final String FORMAT_KEY = "format";

    private static final int MAX_JOURNALS = 16_384;
    private static final SecureRandom RANDOM = new SecureRandom();

    final DataInputStream in;
    final DataOutputStream out;

    private final Socket socket;

    record SegmentEnd(String name, long length) {}

    PeerLink(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(TIMEOUT_MS);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    /** Each end signs under the name of its role, caller or called, so that a proof cannot be reflected back. */
    void authenticate(String secret, boolean calling) throws IOException {
        byte[] ours = new byte[Proofs.LENGTH];
        RANDOM.nextBytes(ours);
        byte[] theirs = exchange(ours);
        byte[] proof = exchange(Proofs.prove(roleOf(calling), secret, ours, theirs));
        if (!Proofs.isValid(Proofs.verifier(roleOf(!calling), secret), theirs, ours, proof)) {
            throw new IOException("it does not have this gateway's secret");
        }
    }

    /** Tells the peer the name and length of each login's newest segment here. */
    void writeSegmentEnds(Journals journals) throws IOException {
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
    Map<String, SegmentEnd> readSegmentEnds() throws IOException {
        Map<String, SegmentEnd> ends = new HashMap<>();
        for (int count = readCount(MAX_JOURNALS); count > 0; count--) {
            String name = readName();
            ends.put(Segment.keyIn(name), new SegmentEnd(name, in.readLong()));
        }
        return ends;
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

    private static String roleOf(boolean calling) {
        return calling ? "(calling gateway)" : "(called gateway)";
    }
}
