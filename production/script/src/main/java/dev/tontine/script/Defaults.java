package dev.tontine.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills in the symbol and firm that a line leaves out, from the lines before it. */
final class Defaults {
    // The owner of an order id whose line named no firm.
    private static final String UNNAMED = "";
    private static final Set<String> VERBS_ON_LIVE_ORDERS = Set.of("cancel", "replace", "route-report");

    /** These verbs need no symbol, but a CSV file with a symbol column may give them one. */
    private static final Set<String> VERBS_WITHOUT_SYMBOL =
            Set.of("cancel", "replace", "route-report", "bust", "nullify", "complex", "basket");

    private final IdOwners owners = new IdOwners();

    /** The first two symbols listed, which is enough to know whether there is just one. */
    private final List<String> symbols = new ArrayList<>();

    private boolean lastCommandListed;
    private String senderFirm = UNNAMED;

    void setSender(Sender sender) {
        senderFirm = sender.firm().toString();
    }

    /** Adds the missing keys to {@code pairs}, and returns whether the firm had to be assumed. */
    boolean fill(Verb verb, Map<String, String> pairs) {
        fillSymbol(verb, pairs);
        return verb.requires("firm") && fillFirm(verb, pairs);
    }

    /**
     * Forgets the last command's symbol if that command was a listing, because the script expects it to be rejected.
     */
    void onRejectExpected() {
        if (lastCommandListed && symbols.size() > 1) {
            symbols.remove(1);
        } else if (lastCommandListed) {
            symbols.clear();
        }
        lastCommandListed = false;
    }

    private void fillSymbol(Verb verb, Map<String, String> pairs) {
        String symbol = pairs.get("symbol");
        lastCommandListed = false;
        if (verb.name().equals("instrument")) {
            lastCommandListed = symbol != null && symbols.size() < 2 && !symbols.contains(symbol);
            if (lastCommandListed) {
                symbols.add(symbol);
            }
        } else if (symbol == null && verb.requires("symbol") && symbols.size() == 1) {
            pairs.put("symbol", symbols.get(0));
        } else if (symbol != null && VERBS_WITHOUT_SYMBOL.contains(verb.name())) {
            pairs.remove("symbol");
        }
    }

    private boolean fillFirm(Verb verb, Map<String, String> pairs) {
        String id = pairs.get("id");
        String firm = pairs.get("firm");
        boolean live = VERBS_ON_LIVE_ORDERS.contains(verb.name());
        boolean assumed = false;
        if (firm == null) {
            String owner = id != null && live ? owners.firmOf(id) : null;
            firm = owner != null && !owner.equals(UNNAMED) ? owner : senderFirm;
            assumed = firm.equals(UNNAMED);
            pairs.put("firm", assumed ? FirmUse.ASSUMED_FIRM : firm);
        }
        if (id != null && !live) {
            remember(id, firm);
        } else if (verb.name().startsWith("quote")) {
            remember(pairs.get("firm") + ".bid", firm);
            remember(pairs.get("firm") + ".ask", firm);
        }
        return assumed;
    }

    /** Records an id's owner. Unnamed owners are left out, so a script that names no firm needs no memory. */
    private void remember(String id, String firm) {
        if (!firm.equals(UNNAMED) || owners.firmOf(id) != null) {
            owners.put(id, firm);
        }
    }
}
