package dev.tontine.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.connection.Policy;
import dev.tontine.gateway.wire.Envelope;
import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.FixTime;
import dev.tontine.gateway.wire.FixVersion;
import java.util.ArrayList;
import java.util.List;

/** A firm's FIX engine, driven by the test. Fields are written with bars between them. All that it reads must be valid. */
final class TestFirm {
    final String login;
    final FixVersion version;
    int next = 1;
    FirmConnection peer;

    private final TestVenue venue;

    TestFirm(TestVenue venue, String login, FixVersion version) {
        this.venue = venue;
        this.login = login;
        this.version = version;
    }

    static Fields fields(String text) {
        return Fields.parse((text + "|").replaceAll("^\\||(?<=\\|)\\|$", "").replace('|', Fields.SOH));
    }

    /** Logs on, requires the answer, and returns what follows it. */
    List<String> logOn(TestGateway gateway, String more) {
        List<String> answers = tryLogOn(gateway, "554=" + TestVenue.SECRET + (more.isEmpty() ? "" : "|" + more));
        assertThat(answers).first().asString().contains("|35=A|");
        return answers.subList(1, answers.size());
    }

    TestFirm on(TestGateway gateway) {
        assertThat(logOn(gateway, "")).isEmpty();
        return this;
    }

    List<String> tryLogOn(TestGateway gateway, String more) {
        peer = new FirmConnection(gateway.connections);
        return call("A", "98=0|108=30|553=" + login + "|" + more);
    }

    void logOut() {
        assertThat(call("5", "")).singleElement().asString().contains("|35=5|");
        peer.channel.close();
        venue.settle();
    }

    /** Sends a message, and returns all that has come by the time that the gateway is done. */
    List<String> call(String type, String fields) {
        send(type, fields(fields));
        venue.settle();
        return read();
    }

    /** The same, where there must be just one. */
    String ask(String type, String fields) {
        List<String> answers = call(type, fields);
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    void send(String type, Fields fields) {
        peer.write(encode(type, next++, fields));
    }

    /** Sends a message again under its old number, without waiting. */
    void resend(int number, String type, String fields) {
        peer.write(encode(type, number, fields("43=Y|122=" + FixTime.format(venue.clocks.nowMs) + "|" + fields)));
    }

    String encode(String type, int number, Fields fields) {
        return new Envelope(version, login, Policy.VENUE)
                .encode(type, number, venue.clocks.nowMs, fields)
                .toString();
    }

    List<String> read() {
        List<String> messages = new ArrayList<>();
        for (String message = peer.read(); message != null; message = peer.read()) {
            StandardDictionary.validate(
                    message, version, venue.policy.extended().contains(login));
            messages.add(message.replace(Fields.SOH, '|'));
        }
        return messages;
    }

    /** Requires so many messages, each with some fields, or without those given as {@code !tag}. */
    static void assertHave(List<String> messages, String... expected) {
        assertThat(messages).hasSize(expected.length);
        for (int i = 0; i < expected.length; i++) {
            assertHas(messages.get(i), expected[i]);
        }
    }

    static void assertHas(String message, String expected) {
        for (String field : expected.split("\\|")) {
            if (field.startsWith("!")) {
                assertThat(message).doesNotContain("|" + field.substring(1) + "=");
            } else {
                assertThat(message).contains("|" + field + "|");
            }
        }
    }

    static String valueIn(String message, int tag) {
        return Fields.parse(message.replace('|', Fields.SOH)).get(tag);
    }
}
