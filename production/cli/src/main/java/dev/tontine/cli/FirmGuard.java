package dev.tontine.cli;

import dev.tontine.desk.VenueStatus;
import dev.tontine.input.InputException;
import dev.tontine.input.Words;
import dev.tontine.script.FirmUse;
import dev.tontine.script.Runner;
import dev.tontine.script.Script;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Warns of each firm that {@code run} assumes or declares on a cluster, or under {@code --strict} refuses to. */
final class FirmGuard {
    private final Set<String> known = new HashSet<>();
    private final boolean strict;
    private final Consumer<String> warn;
    private final boolean senderHasFirm;
    private final boolean knowsVenue;
    private final boolean mayDeclare;

    /** For a venue that stands so, or of which nothing is known. */
    FirmGuard(Optional<VenueStatus> venue, boolean strict, Consumer<String> warn) {
        this.strict = strict;
        this.warn = warn;
        senderHasFirm =
                venue.filter(standing -> !standing.venue().firm().isEmpty()).isPresent();
        knowsVenue = venue.isPresent();
        venue.ifPresent(standing -> standing.firms().forEach(firm -> known.add(firm.firm())));
        // Only an operator can declare a firm.
        mayDeclare = venue.map(VenueStatus::mayOperate).orElse(true);
    }

    /** How scripts are to be sent. */
    Runner.Firms handling() {
        if (senderHasFirm) {
            return Runner.Firms.SENDERS_OWN;
        }
        return strict ? Runner.Firms.AS_THEY_ARE : Runner.Firms.DECLARED;
    }

    void checkAssumed(Script script) {
        FirmUse use = script.firmUse();
        if (use.assumedLines() > 0 && !senderHasFirm) {
            String more = use.assumedLines() == 1 ? "" : ", as on " + (use.assumedLines() - 1) + " more";
            object(
                    script,
                    use.firstAssumedLine(),
                    "no firm is named" + more,
                    "firm " + FirmUse.ASSUMED_FIRM + " is assumed");
        }
    }

    void checkDeclared(Script script) {
        script.firmUse().declaredAt().forEach((firm, line) -> {
            if (mayDeclare && !known.contains(firm)) {
                String hint = Words.nearest(firm, known)
                        .map(near -> " (did you mean '" + near + "'?)")
                        .orElse("");
                object(
                        script,
                        line,
                        "firm " + InputException.quote(firm) + (knowsVenue ? " is new" : " has no 'firm' line") + hint,
                        knowsVenue ? "it is declared" : "it is declared if it is new");
            }
        });
        known.addAll(script.firmUse().declaredAt().keySet());
        known.addAll(script.firmUse().declaredByLines());
    }

    private void object(Script script, long line, String finding, String consequence) {
        if (strict) {
            throw new InputException(finding + ", which --strict refuses").at(script.name(), line);
        }
        warn.accept("warning: " + script.name() + ", line " + line + ": " + finding + ", so " + consequence);
    }
}
