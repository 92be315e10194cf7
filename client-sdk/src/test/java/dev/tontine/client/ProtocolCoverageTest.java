package dev.tontine.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.schema.session.Framing;
import dev.tontine.schema.session.MessageHeaderEncoder;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

/** Checks that the SDK covers every command and event of the protocol. */
class ProtocolCoverageTest {
    private static final int FIRST_EVENT_ID = 100;

    @Test
    void everyCommandHasACall() throws IOException {
        List<String> returned = Stream.of(Commands.class, VenueCommands.class)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(method -> method.getReturnType().getSimpleName())
                .toList();

        assertThat(messages().headMap(FIRST_EVENT_ID).values())
                .isNotEmpty()
                .allMatch(name -> returned.contains(name + "Encoder"));
    }

    @Test
    void everyEventReachesItsOwnCallback() throws IOException {
        List<String> called = new ArrayList<>();
        ReportListener listener = (ReportListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ReportListener.class}, (proxy, method, arguments) -> {
                    called.add(method.getName());
                    return null;
                });
        Map<Integer, String> events = messages().tailMap(FIRST_EVENT_ID);
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[256]);
        Report report = new Report();
        for (int id : events.keySet()) {
            new MessageHeaderEncoder().wrap(bytes, Framing.REPORT_EVENT_OFFSET).templateId(id);
            report.wrap(1, bytes, 0);
            report.dispatchTo(listener);
        }

        assertThat(called)
                .isNotEmpty()
                .isEqualTo(events.values().stream().map(name -> "on" + name).toList());
    }

    private static TreeMap<Integer, String> messages() throws IOException {
        Path schema = Path.of(
                System.getProperty("tontine.root"), "schema/src/main/resources/dev/tontine/schema/protocol.xml");
        TreeMap<Integer, String> names = new TreeMap<>();
        Pattern.compile("<sbe:message name=\"(\\w+)\" id=\"(\\d+)\"")
                .matcher(Files.readString(schema))
                .results()
                .forEach(match -> names.put(Integer.parseInt(match.group(2)), match.group(1)));
        return names;
    }
}
