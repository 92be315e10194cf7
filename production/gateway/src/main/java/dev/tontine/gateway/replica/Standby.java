package dev.tontine.gateway.replica;

import static java.util.Objects.requireNonNull;

import dev.tontine.server.ServerLog;
import dev.tontine.server.login.Account;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * For each login that this gateway is not serving, keeps the {@link Replica} up to date with the journal, so that a
 * takeover replays nothing. One thread polls the standby. The thread that serves firms takes replicas and returns them.
 */
public final class Standby implements AutoCloseable {
    private static final int REPORTS_PER_TURN = 1024;

    /** A replica whose journal has not grown for this long is closed, to be opened again from its local checkpoint. */
    private static final long IDLE_TIMEOUT_MS = TimeUnit.MINUTES.toMillis(10);

    private final Storage storage;
    private final Function<String, Optional<Account>> accounts;
    private final Runnable wake;
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();
    private volatile int behind;

    /** Who owns a replica. The polling thread works on it in STANDBY and WANTED, and only ever moves WANTED to READY. */
    private enum Owner {
        STANDBY,
        WANTED,
        READY,
        SESSION
    }

    private static final class Slot {
        final AtomicReference<Owner> owner = new AtomicReference<>(Owner.STANDBY);
        volatile @Nullable SessionName name;

        // Only the current owner uses the fields below.
        @Nullable
        Replica replica;

        /** The journal's {@link Journals#extentOf extent} when the replica last reached its end. */
        long followed = -1;

        long followedMs;
        boolean hasFailed;
    }

    /**
     * Creates a standby that has read no journal yet.
     *
     * @param accounts finds a login by name, on the polling thread
     * @param wake wakes the polling thread
     */
    public Standby(Storage storage, Function<String, Optional<Account>> accounts, Runnable wake) {
        this.storage = storage;
        this.accounts = accounts;
        this.wake = wake;
    }

    /** Applies a batch from each journal that has grown, first those that a logon is waiting for. Returns their count. */
    public int poll() {
        storage.journals().keys().forEach(this::slotOf);
        int work = pollAll(Owner.WANTED);
        return work > 0 ? work : pollAll(Owner.STANDBY);
    }

    /** How many sessions had more in their journals than the last poll could apply. */
    public int behind() {
        return behind;
    }

    /** Call this only once neither thread uses the standby. */
    @Override
    public void close() {
        slots.values().forEach(Standby::unload);
    }

    /** Asks for a login's replica. Returns null until it has reached its journal's end. {@link #giveBack} must follow. */
    @Nullable
    Replica take(SessionName name) {
        Slot slot = slotOf(name.key());
        slot.name = name;
        if (slot.owner.compareAndSet(Owner.READY, Owner.SESSION)) {
            return slot.replica;
        } else if (slot.owner.compareAndSet(Owner.STANDBY, Owner.WANTED)) {
            wake.run();
        }
        return null;
    }

    /** Returns a replica to the standby, or withdraws the request for it. */
    void giveBack(SessionName name) {
        Slot slot = slotOf(name.key());
        if (slot.owner.get() == Owner.SESSION) {
            requireNonNull(slot.replica).stopWriting();
            slot.followed = -1;
        }
        slot.owner.set(Owner.STANDBY);
    }

    private int pollAll(Owner owner) {
        int work = 0;
        int stillBehind = 0;
        for (Map.Entry<String, Slot> entry : slots.entrySet()) {
            Slot slot = entry.getValue();
            if (slot.owner.get() != owner) {
                continue;
            }
            long extent = storage.journals().extentOf(entry.getKey());
            if (slot.hasFailed) {
                stillBehind++;
            } else if (extent != slot.followed || owner == Owner.WANTED) {
                work++;
                stillBehind += tryToFollow(entry.getKey(), slot, extent, owner == Owner.WANTED) ? 0 : 1;
            } else if (storage.clocks().monotonicMs() - slot.followedMs >= IDLE_TIMEOUT_MS) {
                unload(slot);
            }
        }
        behind = owner == Owner.STANDBY ? stillBehind : behind;
        return work;
    }

    /** A journal that this release cannot apply locks out its own login, and no other. */
    private boolean tryToFollow(String key, Slot slot, long extent, boolean wanted) {
        try {
            return follow(key, slot, extent, wanted);
        } catch (UncheckedIOException diskFault) {
            throw diskFault;
        } catch (RuntimeException e) {
            ServerLog.warn(
                    "cannot follow the journal " + key + ", so its login cannot log on here: " + ServerLog.describe(e));
            slot.hasFailed = true;
            unload(slot);
            return false;
        }
    }

    /** Returns whether the replica has reached the journal's end. */
    private boolean follow(String key, Slot slot, long extent, boolean wanted) {
        SessionName name = slot.name != null ? slot.name : nameOf(key);
        if (slot.replica == null && name != null) {
            slot.replica = new Replica(storage, name);
        }
        if (slot.replica != null && !slot.replica.follow(REPORTS_PER_TURN)) {
            return false;
        }
        slot.followed = extent;
        slot.followedMs = storage.clocks().monotonicMs();
        if (wanted) {
            slot.owner.compareAndSet(Owner.WANTED, Owner.READY);
        } else if (slot.replica != null) {
            slot.replica.checkpointIfIdle();
        }
        return true;
    }

    /** Null for the journal of a login that has been removed, or given another role or firm. */
    private @Nullable SessionName nameOf(String key) {
        return accounts.apply(SessionName.loginIn(key))
                .map(SessionName::of)
                .filter(name -> name.key().equals(key))
                .orElse(null);
    }

    private Slot slotOf(String key) {
        return slots.computeIfAbsent(key, absent -> new Slot());
    }

    private static void unload(Slot slot) {
        CloseHelper.close(slot.replica);
        slot.replica = null;
    }
}
