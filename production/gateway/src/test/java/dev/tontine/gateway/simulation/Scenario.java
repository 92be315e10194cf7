package dev.tontine.gateway.simulation;

/** Which releases a run's two gateways are. */
enum Scenario {
    /** This build's throughout. */
    CURRENT,
    /** The released ones under rules 2, then this build's one at a time, and then this build's rules. */
    UPGRADE,
    /** The released ones throughout, whose firms are not spared that release's lost fill. */
    RELEASED;

    /**
     * Whether the released gateway writes checkpoints. One of those forgets the ClOrdIDs of the day's finished orders,
     * and takes back a quote's side that has traded, even if another login of the firm has since set it. So firms then
     * send no order with PossResend, and only one login quotes.
     */
    boolean hasReleasedCheckpoints() {
        return this != CURRENT;
    }
}
