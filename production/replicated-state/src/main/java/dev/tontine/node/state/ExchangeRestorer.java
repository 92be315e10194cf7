package dev.tontine.node.state;

import dev.tontine.engine.EngineRestorer;
import dev.tontine.engine.MessageSink;
import dev.tontine.schema.session.Flow;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.HistoryBlockDecoder;
import dev.tontine.schema.session.LoginStateDecoder;
import dev.tontine.schema.session.MessageHeaderDecoder;
import dev.tontine.schema.session.SnapshotBeginDecoder;
import dev.tontine.schema.session.SnapshotEndDecoder;
import dev.tontine.schema.text.Name;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.LongArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/** Rebuilds an exchange from the parts of {@link Exchange#snapshot}. The result behaves exactly as the original would. */
public final class ExchangeRestorer implements MessageSink {
    private final ExchangeObserver observer;
    private final Logins logins;
    private final EventRouter router;
    private final EngineRestorer engine;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final ExpandableArrayBuffer record = new ExpandableArrayBuffer();
    private final CRC32C checksum = new CRC32C();
    private final LongArrayList acknowledged = new LongArrayList();
    private int records;
    private long timeNs;
    private long termStartNs;
    private int agreedRulesVersion;
    private long stateHash;
    private boolean complete;

    /** Starts a restore. The observer watches the restored exchange. */
    public ExchangeRestorer(Limits limits, ExchangeObserver observer) {
        this.observer = observer;
        logins = new Logins(limits);
        router = new EventRouter(logins, observer);
        engine = new EngineRestorer(router);
    }

    /**
     * Takes the next part.
     *
     * @throws IllegalStateException if the part is damaged, or from a later release
     */
    @Override
    public void accept(DirectBuffer part, int offset, int length) {
        if (length < Framing.HEADER_LENGTH || complete) {
            throw damaged("it has stray bytes");
        }
        if (!Framing.isSessionMessage(part, offset)) {
            engine.accept(part, offset, length);
            return;
        }
        record.putBytes(0, part, offset, length);
        try {
            read(new UnsafeBuffer(record, 0, length));
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new IllegalStateException("the snapshot is damaged in record " + (records + 1), e);
        }
        checksum.update(record.byteArray(), 0, length);
        records++;
    }

    /** Whether the last part has come. */
    public boolean isComplete() {
        return complete;
    }

    /** The engine's state hash as the snapshot records it, once the last part has come. */
    public long stateHash() {
        return stateHash;
    }

    /**
     * Ends the restore. Call it once.
     *
     * @throws IllegalStateException if the last part has not come
     */
    public Exchange finish() {
        if (!complete) {
            throw damaged("it has no end marker");
        }
        for (int i = 0; i < acknowledged.size(); i++) {
            logins.all().get(i).history.acknowledge(acknowledged.getLong(i));
        }
        logins.restored();
        Exchange exchange = new Exchange(logins, router, sink -> engine.finish(), observer);
        for (Login login : logins.all()) {
            if (login.noteTaken) {
                router.trackOrdersOf(login, exchange.engine().venue());
            }
        }
        router.regroup();
        exchange.restoreTerm(timeNs, termStartNs, agreedRulesVersion);
        return exchange;
    }

    private void read(DirectBuffer bytes) {
        switch (Framing.templateId(bytes, 0)) {
            case SnapshotBeginDecoder.TEMPLATE_ID ->
                begin(new SnapshotBeginDecoder().wrapAndApplyHeader(bytes, 0, header));
            case LoginStateDecoder.TEMPLATE_ID -> add(new LoginStateDecoder().wrapAndApplyHeader(bytes, 0, header));
            case HistoryBlockDecoder.TEMPLATE_ID ->
                logins.all()
                        .get(logins.all().size() - 1)
                        .history
                        .restore(new HistoryBlockDecoder().wrapAndApplyHeader(bytes, 0, header));
            case SnapshotEndDecoder.TEMPLATE_ID -> end(new SnapshotEndDecoder().wrapAndApplyHeader(bytes, 0, header));
            default -> throw damaged("it has an unknown record");
        }
    }

    private void begin(SnapshotBeginDecoder saved) {
        if (saved.formatVersion() > Exchange.FORMAT_VERSION) {
            throw new IllegalStateException("the snapshot has format " + saved.formatVersion()
                    + ", and this release reads up to " + Exchange.FORMAT_VERSION);
        }
        timeNs = saved.timeNs();
        termStartNs = saved.termStartNs();
        agreedRulesVersion = saved.rulesVersion();
    }

    private void add(LoginStateDecoder saved) {
        Login login = logins.add(saved.login(), saved.role(), Name.of(saved.firm()));
        login.instance = saved.instance();
        login.lastRequest = saved.lastRequest();
        login.disconnectedNs = saved.disconnectedNs();
        login.graceMs = saved.graceMs();
        login.dropCopy = saved.options().dropCopy();
        login.sendsNotes = saved.options().notes();
        login.throughGateway = saved.options().throughGateway();
        login.noteTaken = saved.options().noteTaken();
        login.sinceNs = saved.sinceNs();
        login.replicatedSinceNs = saved.sinceNs();
        login.mustResend = saved.flow() == Flow.RESEND;
        logins.bind(login, saved.sessionId());
        acknowledged.addLong(saved.acknowledged());
    }

    private void end(SnapshotEndDecoder saved) {
        if (saved.records() != records || saved.checksum() != (int) checksum.getValue()) {
            throw damaged("its logins and reports do not match their checksum");
        }
        stateHash = saved.stateHash();
        complete = true;
    }

    private static IllegalStateException damaged(String why) {
        return new IllegalStateException("the snapshot is damaged: " + why);
    }
}
