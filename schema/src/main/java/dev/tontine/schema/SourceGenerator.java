package dev.tontine.schema;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * A build step, left out of the jar: expands a module's {@code src/main/templates} from {@code protocol.xml}.
 *
 * <p>The lines between {@code #each LIST} and {@code #end} are repeated for each schema element in that list (see
 * {@link #list}), with each {@code ${variable}} filled in (see {@link #value}). {@code #each LIST except a b} skips
 * the elements named {@code a} and {@code b}.
 */
final class SourceGenerator {
    private static final Pattern LOOP = Pattern.compile("(?ms)^ *#each (\\w+)(?: except ([\\w ]+))?\n(.*?)^ *#end\n");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
    private static final String NOTICE = "// Generated from protocol.xml and src/main/templates. Do not edit.\n";
    private static final int FIRST_EVENT_ID = 100;
    private static final Map<String, String> JAVA_TYPES = Map.of(
            "OptionalPrice",
            "long",
            "OptionalInt64",
            "long",
            "OptionalQty",
            "int",
            "OptionalInt32",
            "int",
            "Flag",
            "boolean");

    private final List<Element> messages;

    private SourceGenerator(Element schema) {
        messages = children(schema, "sbe:message").toList();
    }

    /** Takes {@code protocol.xml}, the folder of templates, and the folder to write to. */
    public static void main(String[] args) throws IOException, ParserConfigurationException, SAXException {
        SourceGenerator generator = new SourceGenerator(DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Path.of(args[0]).toFile())
                .getDocumentElement());
        Path templates = Path.of(args[1]);
        try (Stream<Path> files = Files.walk(templates)) {
            for (Path template :
                    files.filter(file -> file.toString().endsWith(".template")).toList()) {
                Path output = Path.of(
                        args[2], templates.relativize(template).toString().replace(".template", ".java"));
                String source = NOTICE
                        + LOOP.matcher(Files.readString(template).replace("\r", ""))
                                .replaceAll(generator::expand);
                // An untouched file spares the module a recompilation.
                if (!Files.exists(output) || !Files.readString(output).equals(source)) {
                    Files.createDirectories(output.getParent());
                    Files.writeString(output, source);
                }
            }
        }
    }

    private String expand(MatchResult loop) {
        List<String> skipped =
                loop.group(2) == null ? List.of() : List.of(loop.group(2).split(" "));
        return Matcher.quoteReplacement(list(loop.group(1))
                .filter(element -> !skipped.contains(element.getAttribute("name")))
                .map(element -> VARIABLE.matcher(loop.group(3))
                        .replaceAll(variable -> Matcher.quoteReplacement(value(element, variable.group(1)))))
                .collect(Collectors.joining()));
    }

    private Stream<Element> list(String name) {
        Stream<Element> addedFields = messages.stream()
                .flatMap(message -> children(message, "field"))
                .filter(field -> field.hasAttribute("sinceVersion"));
        return switch (name) {
            case "event" ->
                messages.stream().filter(message -> Integer.parseInt(message.getAttribute("id")) >= FIRST_EVENT_ID);
            case "addedMessage" -> messages.stream().filter(message -> message.hasAttribute("sinceVersion"));
            case "addedField" -> addedFields;
            case "instruction" ->
                addedFields.filter(field -> value(field, "message").equals("NewOrder"));
            default -> throw new IllegalArgumentException("no list is named " + name);
        };
    }

    /** A variable is one of the element's XML attributes, or one of the few that are derived here. */
    private static String value(Element element, String variable) {
        String type = element.getAttribute("type");
        return switch (variable) {
            case "description" ->
                element.getAttribute(variable).replace("&", "&amp;").replace("<", "&lt;");
            case "message" -> ((Element) element.getParentNode()).getAttribute("name");
            case "javaType" -> JAVA_TYPES.getOrDefault(type, type);
            case "javaZero" -> type.equals("Flag") ? "false" : "0";
            case "absentValue" -> absentValue(element, type);
            default -> element.getAttribute(variable);
        };
    }

    /** A number is optional by its type, and an enum by its field. A required field is absent at zero. */
    private static String absentValue(Element field, String type) {
        if (type.startsWith("Optional")) {
            return value(field, "message") + "Encoder." + field.getAttribute("name") + "NullValue()";
        }
        return field.getAttribute("presence").equals("optional") ? type + ".NULL_VAL.value()" : "0";
    }

    private static Stream<Element> children(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .filter(child -> child.getParentNode().equals(parent));
    }
}
