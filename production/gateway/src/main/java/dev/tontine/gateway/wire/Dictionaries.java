package dev.tontine.gateway.wire;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import quickfix.DataDictionary;

/** Builds our QuickFIX data dictionary for a FIX version, by laying {@code dialect.xml} over the standard one. */
public final class Dictionaries {
    private final Document document;
    private final Element root;
    private final Map<String, Element> fieldsByNumber = new HashMap<>();

    private Dictionaries(FixVersion version) {
        document = read(standard(version));
        root = document.getDocumentElement();
        children(child(root, "fields")).forEach(field -> fieldsByNumber.put(field.getAttribute("number"), field));
    }

    /** The dictionary, as XML. */
    public static String xml(FixVersion version) {
        Element dialect = read(requireNonNull(Dictionaries.class.getResourceAsStream("dialect.xml")))
                .getDocumentElement();
        Dictionaries ours = new Dictionaries(version);
        children(child(dialect, "fields")).forEach(ours::addField);
        children(child(dialect, "messages")).forEach(ours::addMessage);
        // The parser replaces the separators in raw data with spaces, so a report echoes that data as plain text.
        ours.fieldsByNumber.values().stream()
                .filter(field -> field.getAttribute("type").equals("DATA"))
                .forEach(field -> field.setAttribute("type", "STRING"));
        return ours.text();
    }

    static InputStream standard(FixVersion version) {
        return requireNonNull(
                DataDictionary.class.getResourceAsStream("/" + version.beginString.replace(".", "") + ".xml"));
    }

    private void addField(Element ours) {
        Element field = fieldsByNumber.get(ours.getAttribute("number"));
        if (field == null) {
            fieldsByNumber.put(ours.getAttribute("number"), append(child(root, "fields"), ours, true));
        } else if (!children(field).isEmpty()) {
            children(ours).stream()
                    .filter(value ->
                            find(field, "enum", value.getAttribute("enum")).isEmpty())
                    .forEach(value -> append(field, value, false));
        }
    }

    private void addMessage(Element ours) {
        Optional<Element> standard = message(ours.getAttribute("msgtype"));
        if (standard.isEmpty() && !ours.hasAttribute("name")) {
            return;
        }
        Element message = standard.orElseGet(() -> append(child(root, "messages"), ours, false));
        message.removeAttribute("needs");
        children(ours).forEach(member -> addMember(message, member));
        for (String type : words(ours, "echoes")) {
            message(type).stream()
                    .flatMap(this::members)
                    .filter(member -> member.getTagName().equals("field"))
                    .forEach(field -> addMember(message, "field", field.getAttribute("name")));
        }
        if (ours.hasAttribute("needs")) {
            require(message, words(ours, "needs").stream().map(this::nameOf).toList());
        }
    }

    private void addMember(Element parent, Element ours) {
        addMember(parent, ours.getTagName(), nameOf(ours.getAttribute("number")))
                .ifPresent(added -> children(ours).forEach(member -> addMember(added, member)));
    }

    private Optional<Element> addMember(Element parent, String kind, String name) {
        if (members(parent).anyMatch(member -> member.getAttribute("name").equals(name))) {
            return Optional.empty();
        }
        Element added = document.createElement(kind);
        added.setAttribute("name", name);
        added.setAttribute("required", "N");
        parent.appendChild(added);
        return Optional.of(added);
    }

    private void require(Element message, List<String> names) {
        for (Element member : children(message)) {
            boolean needed = expand(member).anyMatch(each -> names.contains(each.getAttribute("name")));
            member.setAttribute("required", needed ? "Y" : "N");
        }
    }

    /** An element's fields and groups, including those of its components. */
    private Stream<Element> members(Element parent) {
        return children(parent).stream().flatMap(this::expand);
    }

    private Stream<Element> expand(Element member) {
        return member.getTagName().equals("component")
                ? members(find(child(root, "components"), "name", member.getAttribute("name"))
                        .orElseThrow())
                : Stream.of(member);
    }

    private Optional<Element> message(String type) {
        return find(child(root, "messages"), "msgtype", type);
    }

    private String nameOf(String number) {
        return requireNonNull(fieldsByNumber.get(number)).getAttribute("name");
    }

    private Element append(Element parent, Element ours, boolean deep) {
        return (Element) parent.appendChild(document.importNode(ours, deep));
    }

    private String text() {
        StringWriter text = new StringWriter();
        try {
            TransformerFactory.newInstance()
                    .newTransformer()
                    .transform(new DOMSource(document), new StreamResult(text));
        } catch (TransformerException e) {
            throw new IllegalStateException("cannot write a dictionary", e);
        }
        return text.toString();
    }

    private static List<String> words(Element element, String attribute) {
        return element.hasAttribute(attribute)
                ? List.of(element.getAttribute(attribute).split(" "))
                : List.of();
    }

    private static Optional<Element> find(Element parent, String attribute, String value) {
        return children(parent).stream()
                .filter(each -> each.getAttribute(attribute).equals(value))
                .findFirst();
    }

    private static Element child(Element parent, String name) {
        return children(parent).stream()
                .filter(each -> each.getTagName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<Element> children(Element parent) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element) {
                children.add(element);
            }
        }
        return children;
    }

    private static Document read(InputStream resource) {
        try (resource) {
            return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(resource);
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("cannot read a dictionary of this release", e);
        }
    }
}
