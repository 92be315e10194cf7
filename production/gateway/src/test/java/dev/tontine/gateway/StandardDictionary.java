package dev.tontine.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tontine.gateway.wire.Dictionaries;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixVersion;
import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import quickfix.DataDictionary;
import quickfix.Message;

/** Checks our messages as a firm's QuickFIX/J would. */
public final class StandardDictionary {
    private static final Map<String, DataDictionary> LOADED = new ConcurrentHashMap<>();

    private StandardDictionary() {}

    /** The standard's dictionary, or for an extended session the one that we publish. */
    public static DataDictionary of(FixVersion version, boolean extended) {
        return LOADED.computeIfAbsent(version + " " + extended, key -> {
            try {
                return extended
                        ? new DataDictionary(new ByteArrayInputStream(
                                Dictionaries.xml(version).getBytes(UTF_8)))
                        : new DataDictionary(version.beginString.replace(".", "") + ".xml");
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
    }

    static void validate(String text, FixVersion version, boolean extended) {
        try {
            of(version, extended).validate(new Message(text, of(version, extended), true));
        } catch (Exception e) {
            throw new AssertionError(e + " in " + text.replace(Fields.SOH, '|'), e);
        }
    }
}
