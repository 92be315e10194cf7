package dev.tontine.drills.check;

/** What must hold after any fault. */
public enum Check {
    ANSWERS("every command was answered, once and in order"),
    COMMANDS("every answered command is in the log exactly once"),
    MAJORITY("at every answer, its entry was on the disks of a majority"),
    REPORTS("every client's reports are whole, in order and equal to the replay"),
    HASHES("the nodes' hashes agree"),
    AUDIT("the audit of the trading rules is clean");

    private final String claim;

    Check(String claim) {
        this.claim = claim;
    }

    /** The sentence that is printed for this check. */
    public String claim() {
        return claim;
    }
}
