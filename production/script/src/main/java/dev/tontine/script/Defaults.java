package dev.tontine.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills in the symbol and firm that a line leaves out, from the lines before it. */
final class Defaults {
    // In place of the firm of an id whose line named none.
    private static final String UNNAMED = "";
    private static final Set<String> NAME_A_LIVE_ORDER = Set.of("cancel", "replace", "route-report");

    /** Their ids or legs say the symbol, but a table with a symbol column has it on their rows too. */
    private static final Set<String> IGNORE_SYMBOL =
            Set.of("cancel", "replace", "route-report", "bust", "nullify", "complex", "basket");

    private final IdOwners owners = new IdOwners();

    /** The first two are enough to know whether there is just one. */
    private final List<String> symbols = new ArrayList<>();

    private boolean lastCommandListed;
    private String senderFirm = UNNAMED;

    void sentBy(Sender sender) {
        senderFirm = sender.firm().toString();
    }

    /** Says whether the firm had to be assumed. */
    boolean fill(Verb verb, Map<String, String> pairs) {
        fillSymbol(verb, pairs);
        return verb.requires("firm") && fillFirm(verb, pairs);
    }

    /** The script expects its last command to be rejected, so if that was a listing, it does not count. */
    void lastCommandFails() {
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
        } else if (symbol != null && IGNORE_SYMBOL.contains(verb.name())) {
            pairs.remove("symbol");
        }
    }

    private boolean fillFirm(Verb verb, Map<String, String> pairs) {
        String id = pairs.get("id");
        String firm = pairs.get("firm");
        boolean live = NAME_A_LIVE_ORDER.contains(verb.name());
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

    /** A script that names no firm remembers nothing. */
    private void remember(String id, String firm) {
        if (!firm.equals(UNNAMED) || owners.firmOf(id) != null) {
            owners.put(id, firm);
        }
    }
}
