package dev.tontine.script;

import dev.tontine.input.InputException;
import dev.tontine.input.Numbers;
import dev.tontine.input.Times;
import dev.tontine.input.Words;
import dev.tontine.schema.Role;
import dev.tontine.schema.text.Name;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Reads the lines that are instructions to the runner and not commands: {@code as}, {@code clock} and so on. */
final class Directives {
    /** Twice the longest command, so that a script can show what becomes of one that is too long. */
    static final int MAX_RAW_BYTES = 2 * Script.MAX_COMMAND_BYTES;

    private static final int MAX_FIRM_CHARS = 16;
    private static final List<String> ROLES =
            Arrays.stream(Role.values()).map(Words::of).toList();

    private Directives() {}

    static Sender sender(Statement statement) {
        String role = requiredValue(statement, "role", "firm", "login");
        if (!ROLES.contains(Words.normal(role))) {
            throw Words.unknown("role", role, ROLES);
        }
        String firm = statement.pairs().getOrDefault("firm", "");
        if (!firm.matches("[ -~]{0," + MAX_FIRM_CHARS + "}")) {
            throw new InputException(
                    "firm: " + InputException.quote(firm) + " is not up to " + MAX_FIRM_CHARS + " ASCII characters");
        }
        long login = new Numbers("", false).whole(statement.pairs().getOrDefault("login", "0"));
        if (login != (int) login) {
            throw new InputException("login: the number is beyond the limit of " + Integer.MAX_VALUE);
        }
        return new Sender((int) login, Role.values()[ROLES.indexOf(Words.normal(role))], Name.of(firm));
    }

    static long clockNs(Statement statement) {
        return Times.epochNanos(requiredValue(statement, "time"));
    }

    static byte[] raw(Statement statement) {
        String hex = requiredValue(statement, "hex");
        if (hex.length() % 2 != 0
                || hex.length() > 2 * MAX_RAW_BYTES
                || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw new InputException("hex: give two hexadecimal digits a byte, for up to " + MAX_RAW_BYTES + " bytes");
        }
        return HexFormat.of().parseHex(hex);
    }

    static boolean isOn(Statement statement) {
        String state = requiredValue(statement, "state");
        return switch (Words.normal(state)) {
            case "on" -> true;
            case "off" -> false;
            default -> throw Words.unknown("state", state, List.of("on", "off"));
        };
    }

    /** Returns the value of the first key, which is required, after checking that the line has only these keys. */
    private static String requiredValue(Statement statement, String... keys) {
        List<String> known = List.of(keys);
        for (String key : statement.pairs().keySet()) {
            if (!known.contains(key)) {
                throw Words.unknown(statement.verb() + " key", key, known);
            }
        }
        String value = statement.pairs().get(keys[0]);
        if (value == null) {
            throw new InputException(statement.verb() + " needs the key '" + keys[0] + "'");
        }
        return value;
    }
}
