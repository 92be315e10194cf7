package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Spool;
import dev.tontine.input.TextFile;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Compiles a file's statements into the steps that {@link Runner} executes. */
final class ScriptCompiler {
    private static final List<String> FIRM_KEYS = List.of("firm", "directed", "dmm", "lmm");

    /** The value with which {@code amend} removes a market maker. */
    private static final String NO_MARKET_MAKER = "-";

    private final TextFile file;
    private final Spool spool;
    private final StatementReader reader;
    private final Numbers numbers;
    private final Defaults defaults = new Defaults();
    private final Set<String> declaredFirms = new HashSet<>();
    private final Map<String, Long> declaredAt = new LinkedHashMap<>();
    private final ExpandableArrayBuffer declaration = new ExpandableArrayBuffer();
    private boolean autoDeclare = true;
    private boolean hasExpectations;
    private long commands;
    private long assumedLines;
    private long firstAssumedLine;
    private @Nullable InputException firstDirective;

    // A command is held back until its expectations are spooled, so that the runner has them before its answer.
    private final ExpandableArrayBuffer held = new ExpandableArrayBuffer();
    private @Nullable Statement heldStatement;
    private Step heldStep = Step.COMMAND;
    private int heldLength;

    /** What is known of a whole script. {@code firstDirective} is the error to give if it is run on a cluster. */
    record Summary(
            long commands,
            boolean hasExpectations,
            List<String> notes,
            @Nullable InputException firstDirective,
            FirmUse firmUse) {}

    ScriptCompiler(TextFile file, Spool spool) {
        this.file = file;
        this.spool = spool;
        this.reader = new StatementReader(file);
        this.numbers = new Numbers(file.name(), reader.hasSemicolons());
    }

    Summary compile() {
        Statement statement = reader.next();
        List<String> notes = statement == null ? List.of(file.name() + ": there is no command in it") : reader.notes();
        for (; statement != null; statement = reader.next()) {
            try {
                numbers.onLine(statement.line());
                compile(statement);
            } catch (InputException e) {
                throw e.at(file.name(), statement.line());
            }
        }
        spoolHeldCommand();
        numbers.finish();
        FirmUse firmUse = new FirmUse(assumedLines, firstAssumedLine, declaredAt, declaredFirms);
        return new Summary(commands, hasExpectations, notes, firstDirective, firmUse);
    }

    private void compile(Statement statement) {
        if (statement.verb().equals(Statement.EXPECT)) {
            expect(statement);
            return;
        }
        spoolHeldCommand();
        switch (statement.verb()) {
            case "as" -> {
                Sender sender = Directives.sender(statement);
                noteDirective(statement);
                defaults.setSender(sender);
                addText(Step.SENDER, statement.line(), ScriptLines.as(sender));
            }
            case "clock" -> {
                held.putLong(0, Directives.clockNs(statement));
                noteDirective(statement);
                hold(Step.CLOCK, statement, Long.BYTES);
            }
            case "raw" -> {
                byte[] bytes = Directives.raw(statement);
                held.putBytes(0, bytes);
                hold(Step.COMMAND, statement, bytes.length);
            }
            case "auto-declare" -> autoDeclare = Directives.isOn(statement);
            default -> command(Verbs.named(statement.verb()), statement);
        }
    }

    private void command(Verb verb, Statement statement) {
        Map<String, String> pairs = statement.pairs();
        boolean assumed = defaults.fill(verb, pairs);
        if (assumed && assumedLines++ == 0) {
            firstAssumedLine = statement.line();
        }
        hold(assumed ? Step.COMMAND_OF_ASSUMED_FIRM : Step.COMMAND, statement, verb.encode(pairs, held, numbers));
        if (verb.name().equals("firm")) {
            declaredFirms.add(pairs.get("id"));
        } else if (autoDeclare) {
            for (String key : FIRM_KEYS) {
                declare(pairs.getOrDefault(key, ""), statement.line());
            }
        }
    }

    private void declare(String firm, long line) {
        if (!firm.isEmpty()
                && !firm.equals(NO_MARKET_MAKER)
                && !declaredFirms.contains(firm)
                && declaredAt.putIfAbsent(firm, line) == null) {
            int length =
                    Verbs.named("firm").encode(Map.of("id", firm, "market-maker", "unchanged"), declaration, numbers);
            spool.add(Step.DECLARATION.ordinal(), line, declaration.byteArray(), length);
        }
    }

    private void expect(Statement statement) {
        if (heldStatement == null) {
            throw new InputException("expect must follow the command that causes its event");
        }
        Expectation expectation = Expectation.parse(statement, numbers);
        boolean listedBefore = "duplicate".equals(expectation.values().get("reason"));
        if (expectation.type().name().equals("rejected") && !listedBefore) {
            defaults.onRejectExpected();
        }
        hasExpectations = true;
        addText(Step.EXPECTATION, statement.line(), expectation.text());
    }

    private void noteDirective(Statement statement) {
        if (firstDirective == null) {
            firstDirective = new InputException(
                            "'" + statement.verb() + "' works only in process: a cluster has its own logins and clock")
                    .at(file.name(), statement.line());
        }
    }

    private void hold(Step step, Statement statement, int length) {
        commands += step == Step.CLOCK ? 0 : 1;
        heldStep = step;
        heldStatement = statement;
        heldLength = length;
    }

    private void spoolHeldCommand() {
        if (heldStatement != null) {
            addText(Step.TEXT, heldStatement.line(), heldStatement.text());
            spool.add(heldStep.ordinal(), heldStatement.line(), held.byteArray(), heldLength);
            heldStatement = null;
        }
    }

    private void addText(Step step, long line, String text) {
        byte[] bytes = TextBuffer.bytesOf(text);
        spool.add(step.ordinal(), line, bytes, bytes.length);
    }
}
