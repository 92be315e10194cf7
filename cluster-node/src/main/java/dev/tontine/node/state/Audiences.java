package dev.tontine.node.state;

import dev.tontine.schema.session.LoginRole;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.agrona.collections.Long2ObjectHashMap;

/** The logins, grouped by what they are sent. No login that sees everything is in any other group. */
final class Audiences {
    private static final Login[] NOBODY = {};

    Login[] seeingEverything = NOBODY;
    Login[] others = NOBODY;
    Login[] routers = NOBODY;
    Login[] feeds = NOBODY;
    // By the second word of the firm's name, and then the first.
    private final Long2ObjectHashMap<Long2ObjectHashMap<Login[]>> byFirm = new Long2ObjectHashMap<>();
    private long lastWord0;
    private long lastWord1;
    private Login[] lastLogins = NOBODY;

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
                        .put(firm.word0(), group.toArray(NOBODY)));
        lastWord0 = 0;
        lastWord1 = 0;
        lastLogins = NOBODY;
    }

    /** The logins of a firm, which is given as its words. */
    Login[] ofFirm(long word0, long word1) {
        // One event after another is nearly always the same firm's.
        if (word0 != lastWord0 || word1 != lastWord1) {
            lastWord0 = word0;
            lastWord1 = word1;
            Long2ObjectHashMap<Login[]> byWord0 = byFirm.get(word1);
            lastLogins = byWord0 == null ? NOBODY : byWord0.getOrDefault(word0, NOBODY);
        }
        return lastLogins;
    }

    private Login[] withRole(LoginRole role) {
        return Arrays.stream(others).filter(login -> login.role == role).toArray(Login[]::new);
    }
}
