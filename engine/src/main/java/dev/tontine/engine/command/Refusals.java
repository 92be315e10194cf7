package dev.tontine.engine.command;

import dev.tontine.engine.event.OrderEvents;
import dev.tontine.engine.event.Rejection;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.RejectReason;
import dev.tontine.schema.RejectedEncoder;
import dev.tontine.schema.Rule;
import java.nio.ByteOrder;

/** Reports a rejection with the names that the command used. */
final class Refusals {
    static final Rejection ROLE = notAllowed(RejectDetail.ROLE, Rule.GEN_9);
    static final Rejection OTHER_FIRM = notAllowed(RejectDetail.OTHER_FIRM, Rule.GEN_9);
    static final Rejection MAKER_AS_CUSTOMER = notAllowed(RejectDetail.CAPACITY, Rule.OPT_1);
    static final Rejection UNKNOWN_FIRM = Rejection.invalid(RejectDetail.FIRM);
    static final Rejection WRONG_KIND = Rejection.invalid(RejectDetail.KIND);
    static final Rejection BAD_SETTING = Rejection.invalid(RejectDetail.SETTING);
    static final Rejection TOO_MANY_FIRMS = full(RejectDetail.MAX_FIRMS);

    private final Command command;
    private final OrderEvents events;

    Refusals(Command command, OrderEvents events) {
        this.command = command;
        this.events = events;
    }

    static Rejection notAllowed(RejectDetail detail, Rule rule) {
        return new Rejection(RejectReason.NOT_ALLOWED, detail, rule);
    }

    static Rejection full(RejectDetail detail) {
        return new Rejection(RejectReason.FULL, detail, Rule.GEN_9);
    }

    void refuse(Rejection rejection, int symbolAt) {
        int at = start(command.type.templateId, rejection);
        copy(symbolAt, at + RejectedEncoder.symbolEncodingOffset(), Command.SYMBOL_LENGTH);
        copy(command.type.opening.firmAt, at + RejectedEncoder.firmEncodingOffset(), Command.NAME_LENGTH);
        copy(command.type.opening.idAt, at + RejectedEncoder.idEncodingOffset(), RejectedEncoder.idEncodingLength());
    }

    /** For a message whose fields cannot be trusted to be there. */
    void unreadable(int templateId, Rejection rejection) {
        start(templateId, rejection);
    }

    private int start(int templateId, Rejection rejection) {
        int at = events.rejected(templateId, rejection);
        command.boundFirm().write(events.buffer(), at + RejectedEncoder.firmEncodingOffset(), Command.NAME_LENGTH);
        return at;
    }

    private void copy(int from, int to, int length) {
        for (int i = 0; from != CommandType.Opening.ABSENT && i < length; i += Long.BYTES) {
            events.buffer().putLong(to + i, command.word(from + i), ByteOrder.LITTLE_ENDIAN);
        }
    }
}
