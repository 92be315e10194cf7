package dev.tontine.transport;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file of {@code key = value} lines, in any common encoding. An error names its line, and is thrown as the exception
 * that the caller's {@code refusal} function makes.
 */
public final class Settings {
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final Pattern LINE = Pattern.compile("([^=:\\s]+)\\s*[=:]\\s*(.*)");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");
    private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1");

    private record Entry(int line, String value) {}

    private final Path file;
    private final Function<String, RuntimeException> refusal;
    private final Map<String, Entry> entries = new HashMap<>();

    private Settings(Path file, Function<String, RuntimeException> refusal) {
        this.refusal = refusal;
        this.file = file;
    }

    /** Reads a file that may hold only the given keys, each once. */
    public static Settings read(Path file, List<String> keys, Function<String, RuntimeException> refusal) {
        Settings settings = new Settings(file, refusal);
        List<String> lines = readLines(file, refusal);
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isEmpty()) {
                settings.add(i + 1, lines.get(i), keys);
            }
        }
        return settings;
    }

    /** Reads a file's lines, with comments and outer space stripped. */
    public static List<String> readLines(Path file, Function<String, RuntimeException> refusal) {
        return readText(file, refusal)
                .lines()
                .map(line -> COMMENT.matcher(line).replaceFirst("").strip())
                .toList();
    }

    /** Reads a small text file in UTF-8, UTF-16 or Windows-1252. */
    public static String readText(Path file, Function<String, RuntimeException> refusal) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw refusal.apply(file + ": a config file may hold at most 1 MB");
            }
            return decode(bytes).replace("\uFEFF", "").replace('\u00A0', ' ');
        } catch (NoSuchFileException e) {
            throw refusal.apply(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw refusal.apply(file + ": permission denied");
        } catch (IOException e) {
            throw refusal.apply(file + ": " + e.getMessage());
        }
    }

    /** Reads a setting that may be left out. The parser refuses a value with an IllegalArgumentException. */
    public <T> Optional<T> find(String key, Function<String, T> parser) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(entry.value()));
        } catch (IllegalArgumentException e) {
            throw fault(entry.line(), key + ": " + e.getMessage());
        }
    }

    /** Reads a setting that must be there. */
    public <T> T require(String key, Function<String, T> parser) {
        return find(key, parser).orElseThrow(() -> refusal.apply(file + ": '" + key + "' is missing"));
    }

    /** Reads a path, which if relative starts from the file's own directory. */
    public Path path(String value) {
        return file.toAbsolutePath().resolveSibling(value).normalize();
    }

    private void add(int line, String text, List<String> keys) {
        Matcher parts = LINE.matcher(text);
        if (!parts.matches()) {
            // The line is not quoted back: it may hold a secret.
            throw fault(line, "expected 'key = value'");
        }
        String key = Values.normalise(parts.group(1));
        if (!keys.contains(key)) {
            throw fault(line, "unknown setting '" + parts.group(1) + "'; " + Values.suggest(key, keys));
        }
        Matcher quoted = QUOTED.matcher(parts.group(2));
        String value = quoted.matches() ? quoted.group(2) : parts.group(2);
        if (value.isEmpty()) {
            throw fault(line, "'" + key + "' has no value");
        }
        Entry earlier = entries.put(key, new Entry(line, value));
        if (earlier != null) {
            throw fault(line, "'" + key + "' is already set on line " + earlier.line());
        }
    }

    private RuntimeException fault(int line, String cause) {
        return refusal.apply(file + ":" + line + ": " + cause);
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            // With no byte-order mark, UTF-16 shows by the zero half of its first character.
            if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
            if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
