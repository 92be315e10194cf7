package dev.tontine.archive.query;

import dev.tontine.schema.BustedDecoder;
import dev.tontine.schema.MessageHeaderDecoder;
import dev.tontine.schema.TradeDecoder;
import dev.tontine.schema.session.Framing;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.agrona.DirectBuffer;

/** Totals each firm's trades on this venue, less those that were busted. */
public final class Fills {
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final TradeDecoder trade = new TradeDecoder();
    private final BustedDecoder bust = new BustedDecoder();
    private final Map<String, Total> totals = new HashMap<>();

    /**
     * One firm's totals. They are printed as JSON.
     *
     * @param fills the number of fills; a firm's trade with itself counts as two
     * @param bought shares and contracts bought
     * @param sold shares and contracts sold
     */
    public record Total(long fills, long bought, long sold) {

        private Total plus(Total more) {
            return new Total(fills + more.fills, bought + more.bought, sold + more.sold);
        }
    }

    /** The firms that have traded. */
    public Set<String> firms() {
        return Collections.unmodifiableSet(totals.keySet());
    }

    public Total of(String firm) {
        return totals.getOrDefault(firm, new Total(0, 0, 0));
    }

    void onEvent(DirectBuffer event, int offset) {
        int templateId = Framing.templateId(event, offset);
        if (templateId == TradeDecoder.TEMPLATE_ID) {
            trade.wrapAndApplyHeader(event, offset, header);
            add(trade.buyFirm(), trade.sellFirm(), trade.qty());
        } else if (templateId == BustedDecoder.TEMPLATE_ID) {
            bust.wrapAndApplyHeader(event, offset, header);
            add(bust.buyFirm(), bust.sellFirm(), -bust.qty());
        }
    }

    private void add(String buyer, String seller, int qty) {
        totals.merge(buyer, new Total(Integer.signum(qty), qty, 0), Total::plus);
        totals.merge(seller, new Total(Integer.signum(qty), 0, qty), Total::plus);
    }
}
