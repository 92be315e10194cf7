package dev.tontine.archive;

import dev.tontine.engine.Engine;
import dev.tontine.engine.MessageSink;
import dev.tontine.flows.Flow;
import dev.tontine.flows.FlowCommand;
import dev.tontine.flows.FlowSettings;
import dev.tontine.flows.Profile;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.ExchangeObserver;
import dev.tontine.node.state.Limits;
import dev.tontine.schema.session.CheckpointEncoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.session.MessageHeaderEncoder;
import dev.tontine.schema.session.Packer;
import dev.tontine.schema.session.PrincipalEncoder;
import dev.tontine.schema.session.RequestsEncoder;
import dev.tontine.script.EventPrinter;
import dev.tontine.script.Script;
import io.aeron.archive.codecs.CatalogHeaderEncoder;
import io.aeron.archive.codecs.RecordingDescriptorEncoder;
import io.aeron.archive.codecs.RecordingDescriptorHeaderEncoder;
import io.aeron.archive.codecs.RecordingState;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.RecordingLog;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.codecs.ClusterActionRequestEncoder;
import io.aeron.cluster.codecs.NewLeadershipTermEventEncoder;
import io.aeron.cluster.codecs.SessionMessageHeaderEncoder;
import io.aeron.cluster.codecs.SessionOpenEventEncoder;
import io.aeron.cluster.codecs.SnapshotMarkerEncoder;
import io.aeron.cluster.codecs.TimerEventEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;
import org.agrona.SemanticVersion;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Runs a real exchange and writes a node's directory for it, with no Aeron running, so that a test can have any log in
 * milliseconds. {@link RecoveryIT} and {@link FixtureTest} hold the tools to what real nodes write.
 */
final class SimulatedNode {
    static final long START_NS = Instant.parse("2027-01-15T14:30:00Z").getEpochSecond() * 1_000_000_000;
    static final long TICK_NS = 1_000_000;
    static final int SEGMENT_BYTES = 128 << 10;

    private static final int CATALOG_ENTRY = 128;

    final Path dir;
    final Exchange exchange;

    private final List<StreamWriter> recordings = new ArrayList<>();
    private final List<Consumer<RecordingLog>> index = new ArrayList<>();
    private final ExpandableArrayBuffer entry = new ExpandableArrayBuffer();
    private final ExpandableArrayBuffer batch = new ExpandableArrayBuffer();
    private final ExpandableArrayBuffer message = new ExpandableArrayBuffer();
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final io.aeron.cluster.codecs.MessageHeaderEncoder entryHeader =
            new io.aeron.cluster.codecs.MessageHeaderEncoder();
    private final ByteArrayOutputStream checkpoints = new ByteArrayOutputStream();
    private final Map<String, Long> sessions = new HashMap<>();
    private final Map<Long, Long> lastRequests = new HashMap<>();
    private final StreamWriter log;
    private MessageSink listener = (event, offset, length) -> {};
    private long timeNs = START_NS;
    private long session;
    private int batchLength;
    private int batched;

    /** A node with small segments and frames, so that short logs span many, and an operator logged in. */
    SimulatedNode(Path dir) {
        this(dir, SEGMENT_BYTES / 2, 1408);
    }

    /** The same, first led by a release that knows up to these rules. */
    SimulatedNode(Path dir, int rulesVersion) {
        this(dir, SEGMENT_BYTES / 2, 1408, rulesVersion);
    }

    SimulatedNode(Path dir, int termLength, int mtu) {
        this(dir, termLength, mtu, Engine.RULES_VERSION);
    }

    private SimulatedNode(Path dir, int termLength, int mtu, int rulesVersion) {
        this.dir = dir;
        IoUtil.ensureDirectoryExists(dir.resolve("archive").toFile(), "archive");
        IoUtil.ensureDirectoryExists(dir.resolve("cluster").toFile(), "cluster");
        exchange = new Exchange(Limits.STANDARD, new ExchangeObserver() {
            @Override
            public void onEvent(DirectBuffer event, int offset, int length) {
                listener.accept(event, offset, length);
            }
        });
        log = new StreamWriter(dir.resolve("archive"), 0, termLength, mtu);
        recordings.add(log);
        index.add(terms -> terms.appendTerm(0, 0, 0, START_NS));
        append(new NewLeadershipTermEventEncoder()
                .wrapAndApplyHeader(entry, 0, entryHeader)
                .timestamp(timeNs)
                .appVersion(SemanticVersion.compose(Exchange.FORMAT_VERSION, rulesVersion, 0))
                .limit());
        exchange.onNewTerm(timeNs, rulesVersion);
        as("operator", LoginRole.OPERATOR, "");
    }

    /** A stopped node with one script's commands. */
    static Path of(Path dir, String script) {
        return new SimulatedNode(dir).run(script).stop();
    }

    /** Gives the live exchange's events, from now on, to a list. */
    List<String> events() {
        List<String> events = new ArrayList<>();
        listener = (event, offset, length) -> events.add(EventPrinter.text(event, offset));
        return events;
    }

    long position() {
        return log.position;
    }

    /** Sends what follows from a login. */
    SimulatedNode as(String login, LoginRole role, String firm) {
        boolean known = sessions.containsKey(login);
        session = sessions.computeIfAbsent(login, name -> sessions.size() + 1L);
        if (!known) {
            byte[] principal = new byte[Framing.HEADER_LENGTH + PrincipalEncoder.BLOCK_LENGTH];
            Framing.start(new PrincipalEncoder(), new UnsafeBuffer(principal), header)
                    .login(login)
                    .firm(firm)
                    .role(role)
                    .graceMs(PrincipalEncoder.graceMsNullValue());
            append(new SessionOpenEventEncoder()
                    .wrapAndApplyHeader(entry, 0, entryHeader)
                    .clusterSessionId(session)
                    .timestamp(timeNs)
                    .responseChannel("aeron:ipc")
                    .putEncodedPrincipal(principal, 0, principal.length)
                    .limit());
            exchange.onSessionOpen(session, timeNs, principal);
        }
        return this;
    }

    SimulatedNode run(String text) {
        try (Script script = Script.of(text)) {
            return run(script);
        }
    }

    SimulatedNode run(Script script) {
        script.forEachCommand(
                (command, offset, length) -> add(command, offset, length).send());
        return this;
    }

    /** Sends a flow over every rule of version 1, with some faulty commands. */
    SimulatedNode trade(long seed, int commands) {
        return trade(Profile.ALL, seed, commands);
    }

    SimulatedNode trade(Profile profile, long seed, int commands) {
        FlowSettings settings = FlowSettings.of(profile, seed)
                .withPrefix("S" + seed)
                .withRiskControls()
                .withFaultyPercent(3);
        return trade(new Flow(settings), commands, 3, command -> {});
    }

    SimulatedNode trade(Flow flow, int commands, int perEntry, Consumer<FlowCommand> sent) {
        MessageSink before = listener;
        listener = (event, offset, length) -> {
            before.accept(event, offset, length);
            flow.onEvents(event, offset, length);
        };
        for (int i = 1; i <= commands; i++) {
            FlowCommand command = flow.next(timeNs + TICK_NS);
            sent.accept(command);
            add(command.buffer(), 0, command.length());
            if (i % perEntry == 0 || i == commands) {
                send();
            }
        }
        listener = before;
        return this;
    }

    /** Adds a command to the next entry. */
    SimulatedNode add(DirectBuffer command, int offset, int length) {
        batch.putInt(batchLength, length, Framing.ORDER);
        batch.putBytes(batchLength + Packer.HEAD_LENGTH, command, offset, length);
        batchLength += Packer.HEAD_LENGTH + length;
        batched++;
        return this;
    }

    /** Logs and applies an entry, a tick after the last. */
    SimulatedNode send() {
        timeNs += TICK_NS;
        long first = lastRequests.merge(session, (long) batched, Long::sum) - batched + 1;
        int length = Framing.start(new RequestsEncoder(), message, header)
                .firstRequest(first)
                .lastReportSeen(Long.MAX_VALUE)
                .putCommands(batch, 0, batchLength)
                .limit();
        new SessionMessageHeaderEncoder()
                .wrapAndApplyHeader(entry, 0, entryHeader)
                .clusterSessionId(session)
                .timestamp(timeNs);
        entry.putBytes(AeronCluster.SESSION_HEADER_LENGTH, message, 0, length);
        log.append(entry, 0, AeronCluster.SESSION_HEADER_LENGTH + length);
        exchange.onMessage(session, timeNs, message, 0, length);
        batchLength = 0;
        batched = 0;
        return this;
    }

    /** Logs a timer, which may be at an earlier time than the last entry's. */
    SimulatedNode setClock(long newTimeNs) {
        timeNs = newTimeNs;
        append(new TimerEventEncoder()
                .wrapAndApplyHeader(entry, 0, entryHeader)
                .correlationId(timeNs)
                .timestamp(timeNs)
                .limit());
        exchange.onTimer(timeNs);
        return this;
    }

    /** Logs a leader's word that every member knows these rules. */
    SimulatedNode agreeOn(int rulesVersion) {
        long id = Exchange.agreementTimerId(rulesVersion);
        append(new TimerEventEncoder()
                .wrapAndApplyHeader(entry, 0, entryHeader)
                .correlationId(id)
                .timestamp(timeNs)
                .limit());
        exchange.onTimer(id, timeNs);
        return this;
    }

    SimulatedNode checkpoint() {
        byte[] bytes = new byte[Framing.HEADER_LENGTH + CheckpointEncoder.BLOCK_LENGTH];
        Framing.start(new CheckpointEncoder(), new UnsafeBuffer(bytes), header)
                .logPosition(log.position)
                .timeNs(timeNs)
                .eventCount(exchange.engine().eventCount())
                .eventHash(exchange.engine().eventHash());
        checkpoints.writeBytes(bytes);
        return this;
    }

    SimulatedNode snapshot() {
        return snapshotOf(exchange);
    }

    /** Saves any exchange's state as this node's. */
    SimulatedNode snapshotOf(Exchange saved) {
        append(new ClusterActionRequestEncoder()
                .wrapAndApplyHeader(entry, 0, entryHeader)
                .timestamp(timeNs)
                .limit());
        long position = log.position;
        long takenNs = timeNs;
        for (int service : new int[] {0, ConsensusModule.Configuration.SERVICE_ID}) {
            StreamWriter recording = new StreamWriter(dir.resolve("archive"), recordings.size(), 1 << 19, 4096);
            recordings.add(recording);
            recording.append(
                    entry,
                    0,
                    new SnapshotMarkerEncoder()
                            .wrapAndApplyHeader(entry, 0, entryHeader)
                            .limit());
            if (service == 0) {
                saved.snapshot(recording::append);
            }
            index.add(terms -> terms.appendSnapshot(recording.id, 0, 0, position, takenNs, service));
        }
        return this;
    }

    /** Leaves the directory as a clean stop does. */
    Path stop() {
        return checkpoint().write(true);
    }

    /** Leaves it as a kill does: nothing says where the log ends, and the last checkpoint may be old. */
    Path crash() {
        return write(false);
    }

    private Path write(boolean stopped) {
        UnsafeBuffer catalog = new UnsafeBuffer(new byte[(recordings.size() + 2) * CATALOG_ENTRY]);
        new CatalogHeaderEncoder().wrap(catalog, 0).alignment(64).nextRecordingId(recordings.size());
        for (StreamWriter recording : recordings) {
            int at = CatalogHeaderEncoder.BLOCK_LENGTH + (int) recording.id * CATALOG_ENTRY;
            int headerLength = RecordingDescriptorHeaderEncoder.BLOCK_LENGTH;
            new RecordingDescriptorHeaderEncoder()
                    .wrap(catalog, at)
                    .length(CATALOG_ENTRY - headerLength)
                    .state(RecordingState.VALID);
            recording.describe(
                    new RecordingDescriptorEncoder().wrap(catalog, at + headerLength), stopped || recording != log);
            recording.flush();
        }
        try (RecordingLog terms = new RecordingLog(dir.resolve("cluster").toFile(), true)) {
            index.forEach(step -> step.accept(terms));
            Files.write(dir.resolve("archive/archive.catalog"), catalog.byteArray());
            Files.write(dir.resolve("checkpoints.dat"), checkpoints.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return dir;
    }

    private void append(int length) {
        log.append(entry, 0, length);
    }
}
