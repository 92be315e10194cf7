package dev.tontine.gateway.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.Field;
import quickfix.FieldException;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;

/** Parses and checks one version's messages, with QuickFIX/J. Tags that we do not use are ignored, but in session messages. */
public final class Parser {
    private static final Map<FixVersion, Parser> PARSERS = new ConcurrentHashMap<>();
    private static final int HIGHEST_KNOWN_REASON = 16;

    private final DataDictionary standard;
    private final DataDictionary strict;
    private final DataDictionary lenient;

    private Parser(FixVersion version) {
        try (InputStream stream = Dictionaries.standard(version)) {
            standard = new DataDictionary(stream);
            strict = new DataDictionary(
                    new ByteArrayInputStream(Dictionaries.xml(version).getBytes(UTF_8)));
        } catch (ConfigError | IOException e) {
            throw new IllegalStateException("cannot load the dictionary of " + version.beginString, e);
        }
        lenient = new DataDictionary(strict);
        lenient.setAllowUnknownMessageFields(true);
        lenient.setCheckUserDefinedFields(false);
    }

    /** The first call for a version takes a moment. */
    public static Parser of(FixVersion version) {
        return PARSERS.computeIfAbsent(version, Parser::new);
    }

    /** Reads what the {@link Framer} found, or gives null if it is garbled. */
    public @Nullable Inbound parse(String text) {
        Message message = new Message();
        try {
            message.fromString(RawData.asText(text, standard::isDataField), lenient, true, false);
        } catch (InvalidMessage | RuntimeException garbled) {
            // Its message is not kept: it quotes the text, which may hold a password.
            return null;
        }
        Map<Integer, List<Fields>> groups = new HashMap<>();
        Fields header = flatten(message.getHeader(), new HashMap<>());
        Fields body = flatten(message, groups);
        String type = header.get(Tag.MSG_TYPE);
        return type == null ? null : new Inbound(type, header, body, groups, faultIn(message, type), text.length());
    }

    /** Whether our dictionary gives a type of message a tag. */
    public boolean defines(String type, int tag) {
        return strict.isMsgField(type, tag);
    }

    /** Whether a stock dictionary would pass a field in a type of message. */
    public boolean isStandard(String type, int tag, String value) {
        return standard.isMsgField(type, tag) && (!standard.hasFieldValue(tag) || standard.isFieldValue(tag, value));
    }

    private @Nullable Malformed faultIn(Message message, String type) {
        try {
            (Type.isSessionLevel(type) && !type.equals(Type.LOGON) ? strict : lenient).validate(message);
            return null;
        } catch (FieldException e) {
            int reason = e.getSessionRejectReason();
            boolean known = reason >= 0 && reason <= HIGHEST_KNOWN_REASON;
            return new Malformed(known ? reason : Malformed.BAD_FORMAT, e.getField());
        } catch (IncorrectTagValue e) {
            return new Malformed(Malformed.BAD_VALUE, e.getField());
        } catch (IncorrectDataFormat e) {
            return new Malformed(Malformed.BAD_FORMAT, e.getField());
        } catch (FieldNotFound e) {
            return Malformed.missing(e.field);
        } catch (RuntimeException unforeseen) {
            // Such as another BeginString, or a date in the right form that no calendar has.
            return new Malformed(Malformed.BAD_FORMAT, Malformed.NO_TAG);
        }
    }

    private static Fields flatten(FieldMap map, Map<Integer, List<Fields>> groups) {
        Fields fields = new Fields();
        for (Iterator<Field<?>> each = map.iterator(); each.hasNext(); ) {
            Field<?> field = each.next();
            if (!map.hasGroup(field.getTag())) {
                fields.add(field.getTag(), String.valueOf(field.getObject()));
            }
        }
        for (Iterator<Integer> counts = map.groupKeyIterator(); counts.hasNext(); ) {
            int countTag = counts.next();
            for (Group group : map.getGroups(countTag)) {
                Fields entry = flatten(group, groups);
                if (map instanceof Group parent) {
                    entry.copy(fields, parent.delim());
                }
                groups.computeIfAbsent(countTag, tag -> new ArrayList<>()).add(entry);
            }
        }
        return fields;
    }
}
