package dev.tontine.archive.explain;

import dev.tontine.audit.RuleCodes;
import dev.tontine.schema.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** Each rule's one-sentence summary and SEC release. */
public final class Rulebook {
    private static final Properties SUMMARIES = load();

    private Rulebook() {}

    /** A rule's citation, such as {@code SHO-6, Release 34-63971}. A rule of the venue's own has only its code. */
    public static String cite(Rule rule) {
        return RuleCodes.code(rule)
                + RuleCodes.release(rule).map(release -> ", Release " + release).orElse("");
    }

    /** What a rule says, in short. */
    public static String summary(Rule rule) {
        return SUMMARIES.getProperty(RuleCodes.code(rule), "");
    }

    private static Properties load() {
        try (InputStream stream = Objects.requireNonNull(Rulebook.class.getResourceAsStream("rules.properties"))) {
            Properties summaries = new Properties();
            summaries.load(stream);
            return summaries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
