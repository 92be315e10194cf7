package dev.tontine.cli.cluster;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tontine.gateway.GatewayConfig;
import dev.tontine.node.status.Gauge;
import dev.tontine.node.status.NodeStatus;
import dev.tontine.transport.Values;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Prints the nodes' status. An unknown value is a dash in the table and null in JSON. */
final class StatusReport {
    private static final String ROW = "%-4s  %-12s  %-7s  %-4s  %-12s  %-10s  %-16s  %-16s  %s%n";
    private static final String UNKNOWN = "-";

    private StatusReport() {}

    static void writeTable(List<NodeStatus> nodes, List<GatewayConfig> gateways, PrintWriter out) {
        out.printf(ROW, "node", "role", "pid", "term", "position", "events", "event hash", "state hash", "monitoring");
        for (NodeStatus node : nodes) {
            out.printf(
                    ROW,
                    node.id(),
                    Values.word(node.role()),
                    text(node.pid()),
                    text(node.get(Gauge.TERM)),
                    node.progress().logPosition(),
                    node.progress().eventCount(),
                    hex(node.progress().eventHash()),
                    node.stateHash().stream()
                            .mapToObj(StatusReport::hex)
                            .findAny()
                            .orElse(UNKNOWN),
                    monitoringUrl(node).orElse(UNKNOWN));
        }
        for (GatewayConfig gateway : gateways) {
            OptionalLong pid = gateway.pid();
            out.println("FIX " + gateway + (pid.isPresent() ? " has pid " + text(pid) : " is down"));
        }
    }

    static void writeJson(List<NodeStatus> nodes, List<GatewayConfig> gateways, PrintWriter out) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeArrayFieldStart("nodes");
            for (NodeStatus node : nodes) {
                writeNode(node, json);
            }
            json.writeEndArray();
            if (!gateways.isEmpty()) {
                writeGateways(gateways, json);
            }
        }
        out.println(text);
    }

    private static void writeGateways(List<GatewayConfig> gateways, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("gateways");
        for (GatewayConfig gateway : gateways) {
            json.writeStartObject();
            json.writeNumberField("id", gateway.id());
            writeNumber(json, "pid", gateway.pid());
            json.writeStringField("fix", gateway.fix().toString());

            json.writeEndObject();
        }
    }

    private static void writeNode(NodeStatus node, JsonGenerator json) throws IOException {
        boolean hasSnapshot = node.get(Gauge.SNAPSHOT_POSITION).orElse(0) > 0;
        json.writeStartObject();
        json.writeNumberField("id", node.id());
        json.writeStringField("role", Values.word(node.role()));
        writeNumber(json, "pid", node.pid());
        writeNumber(json, "term", node.get(Gauge.TERM));
        writeNumber(json, "commitPosition", node.get(Gauge.COMMIT_POSITION));
        json.writeNumberField("appliedPosition", node.progress().logPosition());
        json.writeNumberField("events", node.progress().eventCount());
        json.writeStringField("eventHash", hex(node.progress().eventHash()));
        writeHash(json, "stateHash", node.stateHash());
        writeNumber(json, "snapshotPosition", hasSnapshot ? node.get(Gauge.SNAPSHOT_POSITION) : OptionalLong.empty());
        writeHash(json, "snapshotHash", hasSnapshot ? node.get(Gauge.SNAPSHOT_HASH) : OptionalLong.empty());
        writeNumber(json, "rulesVersion", ifPositive(node, Gauge.RULES_VERSION));
        writeNumber(json, "agreedRulesVersion", ifPositive(node, Gauge.AGREED_RULES_VERSION));
        writeNumber(json, "liveOrders", node.get(Gauge.LIVE_ORDERS));
        writeNumber(json, "clients", node.get(Gauge.CLIENTS));
        json.writeStringField("monitoring", monitoringUrl(node).orElse(null));
        json.writeEndObject();
    }

    private static OptionalLong ifPositive(NodeStatus node, Gauge gauge) {
        return node.get(gauge).stream().filter(value -> value > 0).findAny();
    }

    private static Optional<String> monitoringUrl(NodeStatus node) {
        return node.config().monitoringAddress().map(address -> "http://" + address);
    }

    private static void writeNumber(JsonGenerator json, String name, OptionalLong value) throws IOException {
        json.writeObjectField(name, value.isPresent() ? Long.valueOf(value.getAsLong()) : null);
    }

    private static void writeHash(JsonGenerator json, String name, OptionalLong hash) throws IOException {
        json.writeStringField(name, hash.isPresent() ? hex(hash.getAsLong()) : null);
    }

    private static String text(OptionalLong value) {
        return value.isPresent() ? Long.toString(value.getAsLong()) : UNKNOWN;
    }

    private static String hex(long hash) {
        return HexFormat.of().toHexDigits(hash);
    }
}
