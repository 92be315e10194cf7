package dev.tontine.cli.drill;

import dev.tontine.cli.ExitStatus;
import dev.tontine.drills.demo.Demo;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tontine demo}. */
@Command(
        name = "demo",
        description = "Trade a sample day on three nodes, kill the leader, and check that nothing was lost.",
        footer = {
            "",
            "It cleans up after itself. Exit status: 0 if every check holds, else 1.",
            "",
            "Example:",
            "  tontine demo"
        })
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private WorkDirectory directory = new WorkDirectory();

    @Override
    public Integer call() throws IOException {
        boolean passed = Demo.run(directory.parent(), spec.commandLine().getOut()::println)
                .passed();
        return passed ? ExitStatus.OK : ExitStatus.CHECK_FAILED;
    }
}
