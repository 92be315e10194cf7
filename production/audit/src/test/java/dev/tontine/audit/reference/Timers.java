package dev.tontine.audit.reference;

import static dev.tontine.audit.reference.Refusal.invalidIf;
import static dev.tontine.schema.text.Prices.ABSENT;

import dev.tontine.schema.LoadScheduleDecoder;
import dev.tontine.schema.Phase;
import dev.tontine.schema.RejectDetail;
import dev.tontine.schema.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** DAY-7: the schedule, and all else that falls due. */
final class Timers {
    static final long SECOND = 1_000_000_000;
    static final long MINUTE = 60 * SECOND;

    record Due(long timeNs, Object owner, Runnable action) {}

    private record Change(long timeNs, Phase phase) {}

    private final Venue venue;
    private final List<Change> schedule = new ArrayList<>();
    private final List<Due> inOrderSet = new ArrayList<>();

    Timers(Venue venue) {
        this.venue = venue;
    }

    void load(LoadScheduleDecoder command) {
        List<Change> changes = new ArrayList<>();
        for (LoadScheduleDecoder.EntriesDecoder entry : command.entries()) {
            long last = changes.isEmpty() ? venue.nowNs : changes.get(changes.size() - 1).timeNs;
            invalidIf(entry.timeNs() <= last, RejectDetail.SCHEDULE, Rule.DAY_1);
            changes.add(new Change(entry.timeNs(), entry.phase()));
        }
        schedule.clear();
        schedule.addAll(changes);
        venue.events.scheduleLoaded(changes.isEmpty() ? ABSENT : changes.get(0).timeNs, changes.size());
    }

    /** An owner has one timer at most. */
    void set(Object owner, long timeNs, Runnable action) {
        cancel(owner);
        inOrderSet.add(new Due(timeNs, owner, action));
    }

    void cancel(Object owner) {
        inOrderSet.removeIf(due -> due.owner == owner);
    }

    long timeLeftNs() {
        return schedule.stream()
                .filter(change ->
                        venue.phase == Phase.CORE && (change.phase == Phase.LATE || change.phase == Phase.CLOSED))
                .mapToLong(change -> change.timeNs - venue.nowNs)
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    /** The first thing that is due by a time. */
    Optional<Due> firstBy(long timeNs) {
        inOrderSet.removeIf(due -> due.owner instanceof Order order && order.leaves() == 0);
        Stream<Due> phase = schedule.stream().limit(1).map(change -> new Due(change.timeNs, change, this::changePhase));
        Stream<Due> freezes = venue.markets.values().stream()
                .filter(market -> market.freezeSeconds > 0 && !market.frozen && timeLeftNs() != Long.MAX_VALUE)
                .map(market -> new Due(
                        venue.nowNs + timeLeftNs() - market.freezeSeconds * SECOND, market, venue.events::fellDue));
        Stream<Due> others = inOrderSet.stream().map(due -> new Due(due.timeNs, due.owner, () -> fire(due)));
        return Stream.of(phase, freezes, others)
                .flatMap(each -> each)
                .filter(due -> due.timeNs <= timeNs)
                .sorted(Comparator.comparingLong(Due::timeNs))
                .findFirst();
    }

    private void changePhase() {
        Phase next = schedule.remove(0).phase;
        if (TradingDay.mayEnter(venue, next)) {
            TradingDay.changePhase(venue, next);
        }
    }

    private void fire(Due due) {
        cancel(due.owner);
        venue.events.fellDue();
        due.action.run();
    }
}
