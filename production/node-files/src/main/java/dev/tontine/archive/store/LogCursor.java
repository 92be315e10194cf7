package dev.tontine.archive.store;

import dev.tontine.engine.MessageSink;
import dev.tontine.input.InputException;
import dev.tontine.node.state.Exchange;
import dev.tontine.node.state.UnknownRulesException;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.codecs.ClusterActionRequestDecoder;
import io.aeron.cluster.codecs.MessageHeaderDecoder;
import io.aeron.cluster.codecs.NewLeadershipTermEventDecoder;
import io.aeron.cluster.codecs.SessionCloseEventDecoder;
import io.aeron.cluster.codecs.SessionMessageHeaderDecoder;
import io.aeron.cluster.codecs.SessionOpenEventDecoder;
import io.aeron.cluster.codecs.TimerEventDecoder;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.agrona.DirectBuffer;
import org.agrona.SemanticVersion;
import org.agrona.concurrent.UnsafeBuffer;

/** Iterates over the entries of the cluster's log. */
public final class LogCursor {
    private static final int HEADER_LENGTH = MessageHeaderDecoder.ENCODED_LENGTH;

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final SessionMessageHeaderDecoder message = new SessionMessageHeaderDecoder();
    private final TimerEventDecoder timer = new TimerEventDecoder();
    private final SessionOpenEventDecoder open = new SessionOpenEventDecoder();
    private final SessionCloseEventDecoder close = new SessionCloseEventDecoder();
    private final ClusterActionRequestDecoder action = new ClusterActionRequestDecoder();
    private final NewLeadershipTermEventDecoder newTerm = new NewLeadershipTermEventDecoder();
    private final Iterator<Recording> parts;
    private MessageCursor messages;
    private int templateId;
    private long timeNs;

    /**
     * The log entry that opens a leadership term.
     *
     * @param leader the leader's member id
     * @param formatVersion the log format that the leader writes
     * @param rulesVersion the latest rules version that the leader knows
     */
    public record Election(Term term, int leader, int formatVersion, int rulesVersion) {}

    /** Starts before the entry that begins at {@code from}, which lies in the first of some consecutive parts of the log. */
    LogCursor(List<Recording> log, long from) {
        parts = log.iterator();
        messages = new MessageCursor(parts.next(), from);
    }

    /**
     * Moves to the next entry, and returns false at the end of the log.
     *
     * @throws DamageException if the entry is damaged or missing
     */
    public boolean next() {
        while (!messages.next()) {
            if (!parts.hasNext()) {
                return false;
            }
            Recording part = parts.next();
            messages = new MessageCursor(part, part.start());
        }
        DirectBuffer bytes = messages.bytes();
        int at = messages.offset();
        if (messages.length() < HEADER_LENGTH
                || header.wrap(bytes, at).schemaId() != MessageHeaderDecoder.SCHEMA_ID
                || messages.length() < HEADER_LENGTH + header.blockLength()) {
            throw messages.frames.damaged("the frame holds no entry of a cluster's log");
        }
        templateId = header.templateId();
        timeNs = switch (templateId) {
            case SessionMessageHeaderDecoder.TEMPLATE_ID ->
                message.wrapAndApplyHeader(bytes, at, header).timestamp();
            case TimerEventDecoder.TEMPLATE_ID ->
                timer.wrapAndApplyHeader(bytes, at, header).timestamp();
            case SessionOpenEventDecoder.TEMPLATE_ID ->
                open.wrapAndApplyHeader(bytes, at, header).timestamp();
            case SessionCloseEventDecoder.TEMPLATE_ID ->
                close.wrapAndApplyHeader(bytes, at, header).timestamp();
            case ClusterActionRequestDecoder.TEMPLATE_ID ->
                action.wrapAndApplyHeader(bytes, at, header).timestamp();
            case NewLeadershipTermEventDecoder.TEMPLATE_ID ->
                newTerm.wrapAndApplyHeader(bytes, at, header).timestamp();
            default -> timeNs;
        };
        return true;
    }

    /** The position of the entry's end, which is how Aeron identifies an entry. */
    public long position() {
        return messages.frames.end();
    }

    /** The leader's timestamp on the entry. It may go back when the leader changes. */
    public long timeNs() {
        return timeNs;
    }

    /** The current entry as an election, if it opens a term. */
    public Optional<Election> election() {
        if (templateId != NewLeadershipTermEventDecoder.TEMPLATE_ID) {
            return Optional.empty();
        }
        return Optional.of(new Election(
                new Term(newTerm.leadershipTermId(), newTerm.termBaseLogPosition(), timeNs),
                newTerm.leaderMemberId(),
                SemanticVersion.major(newTerm.appVersion()),
                SemanticVersion.minor(newTerm.appVersion())));
    }

    /** Whether another cursor's entry has the same position and the same bytes. */
    public boolean isSameEntry(LogCursor other) {
        return position() == other.position() && view().equals(other.view());
    }

    /** Passes the entry to a sink, as Aeron encoded it. */
    public void copyTo(MessageSink sink) {
        sink.accept(messages.bytes(), messages.offset(), messages.length());
    }

    /** The checksum of the entry's last frame, which distinguishes it from another leader's entry at that position. */
    public int checksum() {
        return messages.frames.checksum();
    }

    /** Applies the entry to an exchange, as a node's service does. Call it once per entry. */
    public void applyTo(Exchange exchange) {
        try {
            apply(exchange);
        } catch (UnknownRulesException e) {
            throw new InputException("at position " + position() + " " + e.getMessage());
        }
    }

    private void apply(Exchange exchange) {
        switch (templateId) {
            case SessionMessageHeaderDecoder.TEMPLATE_ID ->
                exchange.onMessage(
                        message.clusterSessionId(),
                        timeNs,
                        messages.bytes(),
                        messages.offset() + AeronCluster.SESSION_HEADER_LENGTH,
                        messages.length() - AeronCluster.SESSION_HEADER_LENGTH);
            case TimerEventDecoder.TEMPLATE_ID -> exchange.onTimer(timer.correlationId(), timeNs);
            case SessionOpenEventDecoder.TEMPLATE_ID -> {
                open.skipResponseChannel();
                byte[] principal = new byte[open.encodedPrincipalLength()];
                open.getEncodedPrincipal(principal, 0, principal.length);
                exchange.onSessionOpen(open.clusterSessionId(), timeNs, principal);
            }
            case SessionCloseEventDecoder.TEMPLATE_ID -> exchange.onSessionClose(close.clusterSessionId(), timeNs);
            case NewLeadershipTermEventDecoder.TEMPLATE_ID -> {
                Election election = election().orElseThrow();
                requireKnownFormat(election);
                exchange.onNewTerm(timeNs, election.rulesVersion);
            }
            default -> {} // A snapshot request changes no state.
        }
    }

    private void requireKnownFormat(Election election) {
        if (election.formatVersion > Exchange.FORMAT_VERSION) {
            throw new InputException("from position " + election.term.basePosition() + " the log has format "
                    + election.formatVersion + ", and this release reads up to " + Exchange.FORMAT_VERSION);
        }
    }

    private DirectBuffer view() {
        return new UnsafeBuffer(messages.bytes(), messages.offset(), messages.length());
    }
}
