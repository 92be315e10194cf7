package dev.tontine.schema;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** A build step, left out of the jar: copies each field's description to its accessors, which SBE leaves bare. */
final class FieldJavadoc {
    private static final String INDENT = "    ";

    private final StringBuilder source;

    private FieldJavadoc(String source) {
        this.source = new StringBuilder(source);
    }

    /** Takes the folder of the generated codecs, and then the schemas. */
    public static void main(String[] args) throws IOException, ParserConfigurationException, SAXException {
        for (String file : List.of(args).subList(1, args.length)) {
            Element schema = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(Path.of(file).toFile())
                    .getDocumentElement();
            Path folder = Path.of(args[0], schema.getAttribute("package").replace('.', '/'));
            for (Node child = schema.getFirstChild(); child != null; child = child.getNextSibling()) {
                if (child instanceof Element message && message.getTagName().endsWith("message")) {
                    document(message, folder.resolve(message.getAttribute("name") + "Encoder.java"));
                    document(message, folder.resolve(message.getAttribute("name") + "Decoder.java"));
                }
            }
        }
    }

    private static void document(Element message, Path codec) throws IOException {
        FieldJavadoc javadoc = new FieldJavadoc(Files.readString(codec));
        javadoc.describeFields(message, 0, INDENT);
        Files.writeString(codec, javadoc.source);
    }

    /** A group's accessors are in a nested class, which starts later in the file and is indented further. */
    private void describeFields(Element holder, int classStart, String indent) {
        for (Node child = holder.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element group && group.getTagName().equals("group")) {
                String name = group.getAttribute("name");
                String declaration = "static final class " + Character.toUpperCase(name.charAt(0)) + name.substring(1);
                describeFields(group, source.indexOf(declaration, classStart), indent + INDENT);
            } else if (child instanceof Element field) {
                describe(field, classStart, indent);
            }
        }
    }

    private void describe(Element field, int classStart, String indent) {
        int classEnd = source.indexOf("\n" + indent.substring(INDENT.length()) + "}", classStart);
        String javadoc = indent + "/** "
                + field.getAttribute("description").replace("&", "&amp;").replace("<", "&lt;") + " */\n";
        Pattern undocumented = Pattern.compile(
                "(?<!\\*/\n)^(?=" + indent + "public \\S+ " + field.getAttribute("name") + "\\()", Pattern.MULTILINE);
        source.replace(
                classStart,
                classEnd,
                undocumented
                        .matcher(source.substring(classStart, classEnd))
                        .replaceAll(Matcher.quoteReplacement(javadoc)));
    }
}
