package dev.tontine.cli.cluster;

import dev.tontine.node.ExchangeService;
import dev.tontine.node.Node;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.status.StatusBoard;
import dev.tontine.schema.BustDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.RequestsDecoder;
import dev.tontine.schema.session.Unpacker;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.cluster.codecs.CloseReason;
import io.aeron.cluster.service.ClientSession;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import io.aeron.logbuffer.Header;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;

/**
 * A real node with a new venue for each session, so that many scripts need only one cluster. Each venue has its script's
 * time: 0, until a message opens with a bust of a negative trade, which is minus the time.
 */
public final class FreshVenueNode implements ClusteredService {
    private final StatusBoard board;
    private final Map<Long, Venue> venues = new HashMap<>();
    private Cluster cluster;
    private Consumer<ExchangeService> newTerm;
    private long agreementId;

    private static final class Venue {
        ExchangeService service;
        long timeNs;
    }

    private FreshVenueNode(StatusBoard board) {
        this.board = board;
    }

    public static void main(String[] args) {
        Node.main(args, FreshVenueNode::new);
    }

    @Override
    public void onStart(Cluster started, Image snapshot) {
        cluster = started;
    }

    @Override
    public void onNewLeadershipTermEvent(
            long term, long position, long timeNs, long base, int leader, int logSession, TimeUnit unit, int version) {
        newTerm =
                service -> service.onNewLeadershipTermEvent(term, position, 0, base, leader, logSession, unit, version);
    }

    @Override
    public void onTimerEvent(long id, long timeNs) {
        if (id < Exchange.agreementTimerId(0)) {
            agreementId = id;
            venues.values().forEach(venue -> venue.service.onTimerEvent(id, venue.timeNs));
        }
    }

    @Override
    public void onSessionOpen(ClientSession session, long timeNs) {
        Venue venue = new Venue();
        venues.put(session.id(), venue);
        venue.service = new ExchangeService(board);
        venue.service.onStart(cluster, null);
        newTerm.accept(venue.service);
        venue.service.onTimerEvent(agreementId, 0);
        venue.service.onSessionOpen(session, 0);
    }

    @Override
    public void onSessionClose(ClientSession session, long timeNs, CloseReason reason) {
        Venue venue = venues.remove(session.id());
        venue.service.onSessionClose(session, venue.timeNs, reason);
    }

    @Override
    public void onSessionMessage(
            ClientSession session, long timeNs, DirectBuffer message, int offset, int length, Header header) {
        Venue venue = venues.get(session.id());
        venue.timeNs = Math.max(venue.timeNs, timeSetBy(message, offset, length));
        venue.service.onSessionMessage(session, venue.timeNs, message, offset, length, header);
    }

    @Override
    public int doBackgroundWork(long nowNs) {
        return venues.values().stream()
                .mapToInt(venue -> venue.service.doBackgroundWork(nowNs))
                .sum();
    }

    @Override
    public void onTakeSnapshot(ExclusivePublication publication) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void onRoleChange(Cluster.Role role) {}

    @Override
    public void onTerminate(Cluster stopped) {}

    private static long timeSetBy(DirectBuffer message, int offset, int length) {
        if (Framing.templateId(message, offset) != RequestsDecoder.TEMPLATE_ID) {
            return 0;
        }
        Unpacker commands = new Unpacker();
        commands.wrap(
                message,
                offset + Framing.HEADER_LENGTH + RequestsDecoder.BLOCK_LENGTH + RequestsDecoder.commandsHeaderLength(),
                offset + length);
        boolean busts =
                commands.next() && Framing.templateId(commands.buffer(), commands.offset()) == BustDecoder.TEMPLATE_ID;
        return busts
                ? -new BustDecoder()
                        .wrapAndApplyHeader(commands.buffer(), commands.offset(), new MessageHeaderDecoder())
                        .trade()
                : 0;
    }
}
