package dev.tontine.drills.fix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import quickfix.MemoryStore;
import quickfix.SessionID;

/** QuickFIX/J reads its store for a resend while another thread writes, and without a lock would gap-fill over orders. */
final class LockedStore extends MemoryStore {
    private LockedStore(SessionID id) throws IOException {
        super(id);
    }

    static LockedStore of(SessionID id) {
        try {
            return new LockedStore(id);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized boolean set(int number, String message) throws IOException {
        return super.set(number, message);
    }

    @Override
    public synchronized void get(int first, int last, Collection<String> found) throws IOException {
        super.get(first, last, found);
    }
}
