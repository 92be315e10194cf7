package dev.tontine.node.state;

import dev.tontine.schema.session.LoginRole;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.agrona.collections.Long2ObjectHashMap;

/** The logins, grouped by what they are sent. No login that sees everything is in any other group. */
final class Audiences {
    private static final Login[] NOBODY = {};
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    Login[] seeingEverything = NOBODY;
    Login[] others = NOBODY;
    Login[] routers = NOBODY;
    Login[] feeds = NOBODY;
    private final Long2ObjectHashMap<Login[]> byFirmHash = new Long2ObjectHashMap<>();

    void regroup(List<Login> logins) {
        seeingEverything = logins.stream().filter(Login::seesEverything).toArray(Login[]::new);
        others = logins.stream().filter(login -> !login.seesEverything()).toArray(Login[]::new);
        routers = withRole(LoginRole.ROUTER);
        feeds = withRole(LoginRole.FEED);
        byFirmHash.clear();
        Arrays.stream(others)
                .filter(login -> !login.firm.isEmpty())
                .collect(Collectors.groupingBy(login -> hash(login.firm.word0(), login.firm.word1())))
                .forEach((hash, group) -> byFirmHash.put(hash.longValue(), group.toArray(NOBODY)));
    }

    /** A firm's logins, and perhaps those of another whose name hashes alike. */
    Login[] candidatesOf(long firmWord0, long firmWord1) {
        return byFirmHash.getOrDefault(hash(firmWord0, firmWord1), NOBODY);
    }

    private Login[] withRole(LoginRole role) {
        return Arrays.stream(others).filter(login -> login.role == role).toArray(Login[]::new);
    }

    private static long hash(long word0, long word1) {
        return word0 + word1 * MIXER;
    }
}
