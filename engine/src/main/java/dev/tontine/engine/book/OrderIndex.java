package dev.tontine.engine.book;

/**
 * The nodes of live orders, by the hash of their firm and id, in chains through each node's second word. A node's tag
 * is that hash, which is odd; or one less if its order is not folded. The index is never iterated.
 */
class OrderIndex extends Arena {
    /** The length of a node that has only its ring and its chain. */
    static final int NODE_WORDS = 2;

    static final int FOLDED = 1;

    private static final int CHAIN = 8;
    private static final int TAG = 12;

    // Room is cheap in a small table, and there it keeps most chains to one order.
    private static final int SPARSE_BUCKETS = 1 << 16;
    private static final int BUCKETS_A_NODE_WHEN_SPARSE = 4;
    private static final int BUCKETS_A_NODE = 2;

    private int[] buckets = new int[256];
    private int nodes;

    // Leaves as many of a hash's top bits as number the buckets.
    private int shift = Integer.numberOfLeadingZeros(buckets.length - 1);

    /** The head of the chain that a hash belongs in, or {@link Arena#NONE}. */
    int head(int hash) {
        return buckets[hash >>> shift];
    }

    /** The next node in a chain or, for a spare node, the next spare. */
    int chain(int node) {
        return getInt(node, CHAIN);
    }

    void chain(int node, int next) {
        putInt(node, CHAIN, next);
    }

    int tag(int node) {
        return getInt(node, TAG);
    }

    void tag(int node, int tag) {
        putInt(node, TAG, tag);
    }

    /** The first node of a chain, from this one on, that has a hash; or {@link Arena#NONE}. */
    int find(int from, int hash) {
        int node = from;
        while (node != NONE && !has(node, hash)) {
            node = chain(node);
        }
        return node;
    }

    /** Whether any live order has a hash. It is seldom true of an id that none has. */
    public boolean mayHave(int hash) {
        // An empty bucket and one with just another order take the same branches, which are then well predicted.
        int head = head(hash);
        return has(head, hash) || (chain(head) != NONE && find(chain(head), hash) != NONE);
    }

    void add(int node, int tag) {
        int bucket = tag >>> shift;
        chain(node, buckets[bucket]);
        tag(node, tag);
        buckets[bucket] = node;
    }

    void remove(int node) {
        int bucket = tag(node) >>> shift;
        int ahead = buckets[bucket];
        if (ahead == node) {
            buckets[bucket] = chain(node);
        } else {
            removeBehind(ahead, node);
        }
        tag(node, 0);
    }

    /**
     * Reads what finding and removing the orders with these hashes would, so that it is in the processor's cache. Each
     * pass's reads are independent, and so overlap.
     *
     * @return nothing of meaning, which the caller must keep so that the reads are not optimised away
     */
    public long fetch(int[] hashes, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += head(hashes[i]);
        }
        for (int i = 0; i < count; i++) {
            int head = head(hashes[i]);
            sum += next(head) + getLong(head, (MOST_WORDS - 1) * Long.BYTES);
        }
        for (int i = 0; i < count; i++) {
            int head = head(hashes[i]);
            sum += (long) tag(chain(head)) + next(previous(head)) + next(next(head));
        }
        return sum;
    }

    /** Grows the table, if it must, to suit this many more nodes. */
    void makeRoomFor(int more) {
        nodes += more;
        while (nodes
                > buckets.length / (buckets.length <= SPARSE_BUCKETS ? BUCKETS_A_NODE_WHEN_SPARSE : BUCKETS_A_NODE)) {
            grow();
        }
    }

    private boolean has(int node, int hash) {
        return (tag(node) | FOLDED) == hash;
    }

    private void removeBehind(int head, int node) {
        int ahead = head;
        while (chain(ahead) != node) {
            ahead = chain(ahead);
        }
        chain(ahead, chain(node));
    }

    private void grow() {
        int[] old = buckets;
        buckets = new int[old.length * 2];
        shift--;
        for (int head : old) {
            for (int node = head; node != NONE; ) {
                int next = chain(node);
                add(node, tag(node));
                node = next;
            }
        }
    }
}
