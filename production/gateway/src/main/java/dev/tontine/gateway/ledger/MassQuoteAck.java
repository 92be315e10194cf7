package dev.tontine.gateway.ledger;

import dev.tontine.gateway.session.Note;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a MassQuoteAcknowledgement from the outcomes of the entries, each of which is a request of its own. */
final class MassQuoteAck {
    private static final int ACCEPTED = 0;
    private static final int ALL_REJECTED = 5;

    private final Map<String, List<Fields>> rejectedBySet = new LinkedHashMap<>();
    private final Text quoteId = new Text();
    private long number;
    private int taken;
    private int rejected;

    /** How many entries of a MassQuote the venue already has, from a gateway that died part way through it. */
    int entriesTaken(int messageNumber, Text messageQuoteId) {
        return number == messageNumber && quoteId.equals(messageQuoteId) ? taken : 0;
    }

    /** Records an entry's outcome. Returns the acknowledgement after the last entry, and null before. */
    @Nullable
    Fields onEntry(Request entry) {
        Fields gatewayFields = entry.gatewayFields;
        if (gatewayFields.number(Note.PART) == 0) {
            clear();
        }
        number = gatewayFields.number(Note.NUMBER);
        entry.message.read(Tag.QUOTE_ID, quoteId);
        taken = (int) gatewayFields.number(Note.PART) + 1;
        if (!entry.refusal.isEmpty()) {
            rejected++;
            rejectedBySet
                    .computeIfAbsent(entry.message.get(Tag.QUOTE_SET_ID, Executions.NONE), set -> new ArrayList<>())
                    .add(new Fields()
                            .add(Tag.QUOTE_ENTRY_ID, entry.message.get(Tag.QUOTE_ENTRY_ID, Executions.NONE))
                            .add(Tag.QUOTE_ENTRY_REJECT_REASON, FixValues.quoteEntryRejectReason(entry.refusal)));
        }
        return taken == gatewayFields.number(Note.PARTS) ? acknowledgement() : null;
    }

    boolean isBegun() {
        return taken > 0;
    }

    void clear() {
        rejectedBySet.clear();
        taken = 0;
        rejected = 0;
    }

    private Fields acknowledgement() {
        Fields fields = new Fields()
                .add(Tag.QUOTE_ID, quoteId)
                .add(Tag.QUOTE_STATUS, rejected == taken ? ALL_REJECTED : ACCEPTED)
                .add(Tag.NO_QUOTE_SETS, rejected == 0 ? null : Integer.toString(rejectedBySet.size()));
        rejectedBySet.forEach((set, entries) -> {
            fields.add(Tag.QUOTE_SET_ID, set).add(Tag.NO_QUOTE_ENTRIES, entries.size());
            entries.forEach(fields::addAll);
        });
        clear();
        return fields;
    }
}
