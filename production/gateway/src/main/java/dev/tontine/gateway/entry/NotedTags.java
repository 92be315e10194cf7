package dev.tontine.gateway.entry;

import dev.tontine.gateway.wire.Dictionary;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.Inbound;
import dev.tontine.gateway.wire.Malformed;
import dev.tontine.gateway.wire.MsgType;
import dev.tontine.gateway.wire.Tag;
import dev.tontine.gateway.wire.Text;
import java.util.List;

/** Selects what a note keeps of a request: the tags that our dictionary gives its type, then its sides or legs. */
final class NotedTags {
    private static final int MAX_REQUEST_LENGTH = 1024;
    private static final int MAX_QUOTE_VALUE_LENGTH = 64;
    private static final int[] SIDE_TAGS = {Tag.SIDE, Tag.CL_ORD_ID, Tag.ACCOUNT, Tag.ORDER_CAPACITY};
    private static final int[] QUOTE_TAGS = {
        Tag.QUOTE_SET_ID,
        Tag.QUOTE_ENTRY_ID,
        Tag.SYMBOL,
        Tag.SYMBOL_SFX,
        Tag.SECURITY_TYPE,
        Tag.CFI_CODE,
        Tag.MATURITY_MONTH_YEAR,
        Tag.MATURITY_DAY,
        Tag.MATURITY_DATE,
        Tag.PUT_OR_CALL,
        Tag.STRIKE_PRICE
    };
    private static final int[] LEG_TAGS = {
        Tag.LEG_SYMBOL, Tag.LEG_CFI_CODE, Tag.LEG_MATURITY_DATE, Tag.LEG_STRIKE_PRICE, Tag.LEG_RATIO_QTY, Tag.LEG_SIDE
    };

    private NotedTags() {}

    /**
     * Adds the tags of any request but a MassQuote.
     *
     * @throws Malformed if they are too long
     */
    static void add(Fields noted, Inbound message, Dictionary dictionary) {
        String type = message.type();
        Fields body = message.body();
        noted.add(Tag.MSG_TYPE, type);
        for (int i = 0; i < body.size(); i++) {
            int tag = body.tagAt(i);
            boolean ofGroup =
                    type.equals(MsgType.CROSS) ? tag == Tag.SIDE || tag == Tag.CL_ORD_ID : tag == Tag.LEG_SYMBOL;
            boolean defined = tag == Tag.ORDER_QTY || tag == Tag.CFI_CODE || dictionary.defines(type, tag);
            // An invalid value is left out: a report might echo it, and the firm's dictionary would reject that report.
            if (defined
                    && !ofGroup
                    && tag != Tag.TRANSACT_TIME
                    && tag != Tag.HANDL_INST
                    && (Tag.isUsed(tag) || dictionary.isValid(body, i))) {
                noted.add(tag, body, i);
            }
        }
        if (type.equals(MsgType.CROSS) || type.equals(MsgType.MULTILEG)) {
            addGroups(noted, message);
        }
        if (message.length() > MAX_REQUEST_LENGTH && noted.text().length() > MAX_REQUEST_LENGTH) {
            throw new Malformed(Malformed.BAD_VALUE, Malformed.NO_TAG, "An order's own tags may take 1,024 bytes");
        }
    }

    /**
     * Adds the tags of one entry of a MassQuote.
     *
     * @throws Malformed if a value is too long
     */
    static void addQuote(Fields noted, Text quoteId, Fields entry) {
        noted.add(Tag.MSG_TYPE, MsgType.MASS_QUOTE).add(Tag.QUOTE_ID, quoteId).copy(entry, QUOTE_TAGS);
        for (int i = 0; i < noted.size(); i++) {
            if (noted.lengthAt(i) > MAX_QUOTE_VALUE_LENGTH) {
                throw new Malformed(Malformed.BAD_VALUE, noted.tagAt(i), "A value in a quote may take 64 bytes");
            }
        }
    }

    private static void addGroups(Fields noted, Inbound message) {
        List<Fields> sides = message.group(Tag.NO_SIDES);
        sides.stream()
                .filter(side -> !message.body().has(Tag.ORDER_QTY) && side.has(Tag.ORDER_QTY))
                .findFirst()
                .ifPresent(side -> noted.copy(side, Tag.ORDER_QTY));
        sides.forEach(side -> noted.copy(side, SIDE_TAGS));
        message.group(Tag.NO_LEGS).forEach(leg -> noted.copy(leg, LEG_TAGS));
    }
}
