package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What a run does about the firms that its scripts leave unnamed or undeclared: it assumes or declares them with a
 * warning, or if it is strict refuses to. One policy serves one venue, and declares no firm that the venue has.
 */
public final class FirmPolicy {
    private final Set<String> existing = new HashSet<>();
    private final boolean strict;
    private final Consumer<String> warn;
    private boolean knowsVenue;
    private boolean loginHasFirm;
    private boolean loginIsOperator = true;

    /** A policy for a venue that is new, or whose firms are not known. */
    public FirmPolicy(boolean strict, Consumer<String> warn) {
        this.strict = strict;
        this.warn = warn;
    }

    /** Takes what a running venue says: its firms, and whether the run's login has a firm or is an operator's. */
    public void setVenue(Collection<String> firms, boolean hasFirm, boolean isOperator) {
        existing.addAll(firms);
        knowsVenue = true;
        loginHasFirm = hasFirm;
        loginIsOperator = isOperator;
    }

    /** Warns of, or refuses, each script in which a command names no firm. */
    public void checkAssumed(List<Script> scripts) {
        for (Script script : scripts) {
            FirmUse use = script.firmUse();
            if (use.assumedLines() > 0 && !loginHasFirm) {
                String more = use.assumedLines() == 1 ? "" : ", as on " + (use.assumedLines() - 1) + " more";
                warnOrRefuse(
                        script,
                        use.firstAssumedLine(),
                        "no firm is named" + more,
                        "firm " + FirmUse.ASSUMED_FIRM + " is assumed");
            }
        }
    }

    /** Warns of, or refuses, each firm that would be declared only because a command names it. */
    public void checkDeclared(List<Script> scripts) {
        Set<String> known = new HashSet<>(existing);
        for (Script script : scripts) {
            script.firmUse().declaredAt().forEach((firm, line) -> {
                if (loginIsOperator && !known.contains(firm)) {
                    String hint = Words.nearest(firm, known)
                            .map(near -> " (did you mean '" + near + "'?)")
                            .orElse("");
                    warnOrRefuse(
                            script,
                            line,
                            "firm " + InputException.quote(firm) + (knowsVenue ? " is new" : " has no 'firm' line")
                                    + hint,
                            knowsVenue ? "it is declared" : "it is declared if it is new");
                }
            });
            known.addAll(script.firmUse().declaredAt().keySet());
            known.addAll(script.firmUse().declaredByLines());
        }
    }

    /** Whether a command that names no firm is sent so, for the venue to fill in the login's firm. */
    boolean usesLoginsFirm() {
        return loginHasFirm;
    }

    boolean shouldDeclare(String firm) {
        return !strict && loginIsOperator && !loginHasFirm && !existing.contains(firm);
    }

    void onDeclared(String firm) {
        existing.add(firm);
    }

    private void warnOrRefuse(Script script, long line, String finding, String consequence) {
        if (strict) {
            throw new InputException(finding + ", which --strict refuses").at(script.name(), line);
        }
        warn.accept("warning: " + script.name() + ", line " + line + ": " + finding + ", so " + consequence);
    }
}
