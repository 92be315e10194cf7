package dev.tontine.node.state;

import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.HistoryBlockEncoder;
import dev.tontine.schema.session.LoginStateEncoder;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.SnapshotBeginEncoder;
import dev.tontine.schema.session.SnapshotEndEncoder;
import java.util.zip.CRC32C;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** Writes one snapshot: the logins and their histories around the engine's own records. */
final class SnapshotWriter {
    private final MessageSink parts;
    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final CRC32C checksum = new CRC32C();
    private int records;

    SnapshotWriter(MessageSink parts) {
        this.parts = parts;
    }

    long write(long timeNs, long termStartNs, int agreedRulesVersion, Logins logins, Engine engine) {
        emit(start(new SnapshotBeginEncoder())
                .timeNs(timeNs)
                .termStartNs(termStartNs)
                .formatVersion(Exchange.FORMAT_VERSION)
                .rulesVersion(agreedRulesVersion));
        logins.all().forEach(this::writeLogin);
        long stateHash = engine.snapshot(parts);
        emit(start(new SnapshotEndEncoder())
                .stateHash(stateHash)
                .records(records)
                .checksum((int) checksum.getValue()));
        return stateHash;
    }

    private void writeLogin(Login login) {
        LoginStateEncoder state = start(new LoginStateEncoder())
                .login(login.sender.login())
                .firm(login.firm.toString())
                .instance(login.instance)
                .sessionId(login.sessionId)
                .lastRequest(login.lastRequest)
                .acknowledged(login.history.acknowledged())
                .disconnectedNs(login.disconnectedNs)
                .graceMs(login.graceMs)
                .sinceNs(login.replicatedSinceNs)
                .role(login.role)
                .flow(login.mustResend ? Flow.RESEND : Flow.OPEN);
        state.options()
                .dropCopy(login.dropCopy)
                .notes(login.sendsNotes)
                .throughGateway(login.throughGateway)
                .noteTaken(login.noteTaken);
        emit(state);
        for (Block block = login.history.oldest(); block != null; block = block.next) {
            emit(start(new HistoryBlockEncoder())
                    .firstReport(block.firstReport)
                    .count(block.count)
                    .putReports(block.bytes, 0, block.length));
        }
    }

    private <E extends MessageEncoderFlyweight> E start(E encoder) {
        return Framing.start(encoder, buffer, header);
    }

    private void emit(MessageEncoderFlyweight record) {
        int length = Framing.HEADER_LENGTH + record.encodedLength();
        checksum.update(buffer.byteArray(), 0, length);
        records++;
        parts.accept(buffer, 0, length);
    }
}
