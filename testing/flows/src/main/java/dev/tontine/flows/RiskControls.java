package dev.tontine.flows;

/** How much a flow exercises the risk controls. */
public enum RiskControls {
    /** Not at all. */
    NONE,
    /** Limits that bind now and then, restricted symbols, mass cancels and kill switches. */
    LIGHT,
    /**
     * As {@link #LIGHT} but more often, adding order-rate limits, mass cancels of logins 0 to 2, and missing or invalid
     * settings. The results depend on who sends and how fast, so it suits a test that controls both.
     */
    STRICT
}
