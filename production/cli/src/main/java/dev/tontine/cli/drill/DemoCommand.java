package dev.tontine.cli.drill;

import dev.tontine.cli.ExitStatus;
import dev.tontine.cli.desk.ConsolePort;
import dev.tontine.desk.DeskLogin;
import dev.tontine.desk.console.Console;
import dev.tontine.drills.demo.Demo;
import dev.tontine.drills.demo.LiveVenue;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.agrona.CloseHelper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tontine demo}. */
@Command(
        name = "demo",
        description = "Trade a sample day on three nodes, kill the leader, and check that nothing was lost.",
        footer = {
            "",
            "It cleans up after itself. Exit status: 0 if every check holds, else 1.",
            "",
            "Examples:",
            "  tontine demo",
            "  tontine demo --console"
        })
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private WorkDirectory directory = new WorkDirectory();

    @Option(
            names = "--console",
            description = "Instead, keep a simulated venue trading behind the console's page, until Ctrl-C.")
    private boolean console;

    @Mixin
    private ConsolePort port = new ConsolePort();

    @Override
    public Integer call() throws IOException {
        if (console) {
            int chosen = port.value();
            spec.commandLine().getOut().println("Starting three nodes, two gateways and six simulated firms.");
            LiveVenue.run(directory.parent(), venue -> serve(venue, chosen));
            return ExitStatus.OK;
        }
        boolean passed = Demo.run(directory.parent(), spec.commandLine().getOut()::println)
                .passed();
        return passed ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }

    private AutoCloseable serve(LiveVenue venue, int chosenPort) {
        DeskLogin deskLogin = DeskLogin.to(venue.dir(), "console");
        Console page = new Console(
                deskLogin, new Console.Options(chosenPort, Optional.empty(), Optional.of(venue::killLeader)));
        spec.commandLine()
                .getOut()
                .println("The console is at " + page.address() + "\nThe cluster is in " + venue.dir()
                        + ". Ctrl-C stops it and removes its files.");
        return () -> CloseHelper.closeAll(page, deskLogin);
    }
}
