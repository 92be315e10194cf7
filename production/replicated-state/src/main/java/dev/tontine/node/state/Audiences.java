package dev.tontine.node.state;

import dev.tontine.engine.book.Venue;
import dev.tontine.schema.session.LoginRole;
import dev.tontine.schema.text.Name;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The logins, grouped by what they are sent. No login that sees everything is in any other group. */
final class Audiences {
    private static final Login[] NOBODY = {};
    private static final FirmLogins NO_FIRM = new FirmLogins(List.of(), null);

    Login[] seeingEverything = NOBODY;
    Login[] others = NOBODY;
    Login[] routers = NOBODY;
    Login[] feeds = NOBODY;
    // Keyed by the second 8-byte word of the firm's name, and then by the first.
    private final Long2ObjectHashMap<Long2ObjectHashMap<FirmLogins>> byFirm = new Long2ObjectHashMap<>();
    private final Map<Name, FixOrders> fixOrders = new HashMap<>();
    private long lastWord0;
    private long lastWord1;
    private FirmLogins lastFirm = NO_FIRM;

    static final class FirmLogins {
        /** The logins that are sent the events of all the firm's orders. */
        final Login[] firmWide;

        /** The traders that are sent only their own orders' events. */
        final Login[] fixTraders;

        final @Nullable FixOrders fixOrders;

        FirmLogins(List<Login> logins, @Nullable FixOrders fixOrders) {
            firmWide = logins.stream().filter(login -> !login.isFixTrader()).toArray(Login[]::new);
            fixTraders = logins.stream().filter(Login::isFixTrader).toArray(Login[]::new);
            this.fixOrders = fixOrders;
        }
    }

    void regroup(List<Login> logins) {
        seeingEverything = logins.stream().filter(Login::seesEverything).toArray(Login[]::new);
        others = logins.stream().filter(login -> !login.seesEverything()).toArray(Login[]::new);
        routers = withRole(LoginRole.ROUTER);
        feeds = withRole(LoginRole.FEED);
        byFirm.clear();
        Arrays.stream(others)
                .filter(login -> !login.firm.isEmpty())
                .collect(Collectors.groupingBy(login -> login.firm))
                .forEach((firm, group) -> byFirm.computeIfAbsent(firm.word1(), word -> new Long2ObjectHashMap<>())
                        .put(firm.word0(), new FirmLogins(group, fixOrders.get(firm))));
        lastWord0 = 0;
        lastWord1 = 0;
        lastFirm = NO_FIRM;
    }

    /** Tracks a trader's orders permanently from the next {@link #regroup}, so that a takeover need not scan the orders. */
    void trackOrdersOf(Login trader, Venue venue) {
        fixOrders
                .computeIfAbsent(trader.firm, firm -> new FixOrders(venue, firm))
                .add(trader);
    }

    /** The logins of a firm, whose name is given as two 8-byte words. */
    FirmLogins ofFirm(long word0, long word1) {
        // Consecutive events are nearly always for the same firm.
        if (word0 != lastWord0 || word1 != lastWord1) {
            lastWord0 = word0;
            lastWord1 = word1;
            Long2ObjectHashMap<FirmLogins> byWord0 = byFirm.get(word1);
            lastFirm = byWord0 == null ? NO_FIRM : byWord0.getOrDefault(word0, NO_FIRM);
        }
        return lastFirm;
    }

    private Login[] withRole(LoginRole role) {
        return Arrays.stream(others).filter(login -> login.role == role).toArray(Login[]::new);
    }
}
