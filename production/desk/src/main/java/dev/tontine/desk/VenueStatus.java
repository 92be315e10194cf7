package dev.tontine.desk;

import dev.tontine.schema.session.LoginRole;
import dev.tontine.transport.Values;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A venue's status, as far as a login may see it. The components' names are JSON keys. Money is in dollars, as text.
 *
 * @param instruments those that are halted or restricted, or all if that was asked for
 */
public record VenueStatus(
        Venue venue,
        List<PhaseChange> schedule,
        List<Instrument> instruments,
        List<Firm> firms,
        List<Session> sessions) {
    /**
     * The venue as a whole.
     *
     * @param role and {@code firm} are those of the login that asked
     */
    public record Venue(
            String time,
            int day,
            String phase,
            int phasesToCome,
            int rulesVersion,
            int agreedRulesVersion,
            int breakerLevel,
            int instruments,
            int liveOrders,
            long requests,
            long trades,
            int leader,
            long term,
            String role,
            String firm) {}

    /** One of the next ten scheduled phase changes. */
    public record PhaseChange(String time, String phase) {}

    /**
     * One instrument.
     *
     * @param halt why it does not trade: {@code operator}, {@code pause}, {@code expired}, {@code breaker} or {@code underlying}
     * @param underlying a halted option's stock. A leader of 0.2.0 does not give it
     */
    public record Instrument(
            String symbol,
            @Nullable String halt,
            boolean shortSaleRestricted,
            @Nullable String underlying) {}

    /**
     * One firm.
     *
     * @param exposure null if it has no limits and too many orders to add up
     * @param limits the limits that are set, by their keys in a script
     */
    public record Firm(
            String firm,
            boolean marketMaker,
            boolean killed,
            @Nullable String exposure,
            Map<String, String> limits) {}

    /**
     * One login.
     *
     * @param session the cluster session id, while it is connected
     * @param since when it connected, or was last seen; null if that is not known
     * @param via {@code sdk} or {@code fix}, or null if it has never logged in
     * @param lag the reports that it has yet to acknowledge
     */
    public record Session(
            String login,
            String role,
            String firm,
            boolean connected,
            @Nullable Long session,
            @Nullable String since,
            @Nullable String via,
            long requests,
            long lag) {}

    /** Finds a symbol among {@link #instruments}. */
    public Optional<Instrument> instrument(String symbol) {
        return instruments.stream().filter(each -> each.symbol.equals(symbol)).findAny();
    }

    /** Whether the login that asked is an operator. */
    public boolean mayOperate() {
        return venue.role.equals(Values.word(LoginRole.OPERATOR));
    }

    /** Whether the login that asked may see every firm. */
    public boolean seesAll() {
        return mayOperate() || (venue.role.equals(Values.word(LoginRole.DROP_COPY)) && venue.firm.isEmpty());
    }
}
