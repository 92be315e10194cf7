package dev.tontine.flows;

/** How hard a flow leans on the risk controls. */
public enum RiskControls {
    /** Not at all. */
    NONE,
    /** Limits that bind now and then, restricted symbols, mass cancels and kill switches. */
    LIGHT,
    /**
     * The same more often, with order rates, mass cancels of logins 0 to 2, and settings left out or wrong. What it
     * gives depends on the pace of sending and on who sends, so it suits a test that decides both.
     */
    STRICT
}
