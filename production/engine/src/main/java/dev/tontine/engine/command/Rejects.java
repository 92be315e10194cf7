package dev.tontine.engine.command;

import dev.tontine.engine.book.Venue;
import dev.tontine.engine.event.Bytes;
import dev.tontine.engine.event.Events;
import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.Rule;

/** The rejections that several commands share, and the writer of their events, which echo the command's names. */
final class Rejects {
    static final Rejection ROLE = notAllowed(RejectDetail.ROLE, Rule.GEN_9);
    static final Rejection OTHER_FIRM = notAllowed(RejectDetail.OTHER_FIRM, Rule.GEN_9);
    static final Rejection MAKER_AS_CUSTOMER = notAllowed(RejectDetail.CAPACITY, Rule.OPT_1);
    static final Rejection UNKNOWN_FIRM = Rejection.invalid(RejectDetail.FIRM);
    static final Rejection WRONG_KIND = Rejection.invalid(RejectDetail.KIND);
    static final Rejection BAD_SETTING = Rejection.invalid(RejectDetail.SETTING);
    static final Rejection RULES_VERSION = Rejection.invalid(RejectDetail.RULES_VERSION, Rule.GEN_9);
    static final Rejection FROZEN = Rejection.of(RejectReason.FROZEN, Rule.DAY_9);
    static final Rejection TOO_MANY_FIRMS = full(RejectDetail.MAX_FIRMS);

    private static final int ABSENT = Layout.ABSENT;

    private final Venue venue;
    private final Command command;
    private final OrderEvents events;
    private final byte[] bytes;

    Rejects(Venue venue, Command command, Events events) {
        this.venue = venue;
        this.command = command;
        this.events = events.orders;
        bytes = events.stream.bytes();
    }

    static Rejection notAllowed(RejectDetail detail, Rule rule) {
        return new Rejection(RejectReason.NOT_ALLOWED, detail, rule);
    }

    static Rejection full(RejectDetail detail) {
        return new Rejection(RejectReason.FULL, detail, Rule.GEN_9);
    }

    void reject(Layout layout, Rejection rejection) {
        reject(layout, rejection, layout.symbolAt());
    }

    /** Rejects one entry of a repeating group, which has its own symbol. */
    void reject(Layout layout, Rejection rejection, int symbolAt) {
        report(layout.templateId(), rejection, symbolAt, layout.idAt());
    }

    /** Rejects a message whose fields may not be there to read. */
    void unreadable(int templateId, Rejection rejection) {
        command.actFor(0, 0);
        report(templateId, rejection, ABSENT, ABSENT);
    }

    private void report(int templateId, Rejection rejection, int symbolAt, int idAt) {
        int at = events.rejected(templateId, venue.hasRules(2) ? rejection : rejection.underRules1());
        copyText(symbolAt, at + RejectedEncoder.symbolEncodingOffset());
        Bytes.putLong(bytes, at + RejectedEncoder.firmEncodingOffset(), command.firm0);
        Bytes.putLong(bytes, at + RejectedEncoder.firmEncodingOffset() + 8, command.firm1);
        copyText(idAt, at + RejectedEncoder.idEncodingOffset());
    }

    private void copyText(int from, int to) {
        boolean given = from != ABSENT;
        Bytes.putLong(bytes, to, given ? command.word(from) : 0);
        Bytes.putLong(bytes, to + 8, given ? command.word(from + 8) : 0);
        Bytes.putLong(bytes, to + 16, given ? command.word(from + 16) : 0);
    }
}
