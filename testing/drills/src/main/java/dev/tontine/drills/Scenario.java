package dev.tontine.drills;

import dev.tontine.client.ReportListener;
import dev.tontine.flows.FlowSettings;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a {@link Run} is to do.
 *
 * @param name goes into the name of the run's directory
 * @param nodeFlags more JVM flags for the nodes
 * @param flow what the clients send, once the script has set a rate
 * @param watcher receives the drop copy's reports, on the load's thread
 * @param script is run with the clients logged in, and leaves all three nodes started
 */
public record Scenario(
        String name,
        List<String> nodeFlags,
        FlowSettings flow,
        ReportListener watcher,
        Consumer<DrillContext> script) {}
