package dev.tontine.cli;

import dev.tontine.cli.archive.ArchiveCommand;
import dev.tontine.cli.cluster.ClusterCommand;
import dev.tontine.cli.cluster.GatewayCommand;
import dev.tontine.cli.cluster.LoginCommand;
import dev.tontine.cli.cluster.NodeCommand;
import dev.tontine.cli.desk.ConsoleCommand;
import dev.tontine.cli.desk.VenueCommand;
import dev.tontine.cli.drill.DemoCommand;
import dev.tontine.cli.drill.DrillCommand;
import dev.tontine.cli.market.SimulateAwayCommand;
import dev.tontine.cli.market.WatchCommand;
import dev.tontine.client.ConfigException;
import dev.tontine.engine.Engine;
import dev.tontine.input.InputException;
import dev.tontine.schema.MessageHeaderEncoder;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. A subcommand fails by throwing: this class turns that into a message and an exit status. */
@Command(
        name = "tontine",
        description = "An open, replicated exchange core for US equities and options.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Tontine.Version.class,
        usageHelpWidth = 100)
public final class Tontine {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            VenueCommand.class,
            ConsoleCommand.class,
            ImportCommand.class,
            ScheduleCommand.class,
            ClusterCommand.class,
            NodeCommand.class,
            GatewayCommand.class,
            LoginCommand.class,
            DrillCommand.class,
            ArchiveCommand.class,
            BenchCommand.class,
            WatchCommand.class,
            SimulateAwayCommand.class);
    private static final String EXAMPLES = """

            Examples:
              tontine demo                                   three nodes trade, and lose their leader
              tontine run examples/first.script              run a script on an engine in this process
              tontine cluster start venue                    start three nodes in the folder venue
              tontine run --cluster venue orders.csv         send a spreadsheet of orders to them
              tontine venue status --cluster venue           see what is halted, and each firm's exposure
              tontine import itch FILE | tontine run --json -
              tontine COMMAND --help                         a command's own options and examples""";

    private final Streams streams;

    private Tontine(Streams streams) {
        this.streams = streams;
    }

    /** Runs a command line, and exits with its status. */
    public static void main(String[] args) {
        System.exit(execute(new Streams(System.in, new FileOutputStream(FileDescriptor.out), System.err), args));
    }

    /** Runs a command line on the given streams, and returns its {@link ExitStatus}. */
    public static int execute(Streams streams, String... args) {
        PrintWriter out = writer(streams.out());
        PrintWriter err = writer(streams.err());
        CommandLine commandLine = withSubcommands(new CommandLine(new Tontine(streams)), args)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, arguments) -> misuse(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
        // Set here, since subcommands would inherit it from the annotation.
        commandLine.getCommandSpec().usageMessage().footer(EXAMPLES);
        try {
            return commandLine.execute(args);
        } catch (OutOfMemoryError e) {
            err.println("tontine: out of memory; give it more, as in TONTINE_JAVA_OPTS=-Xmx8g");
            return ExitStatus.FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    Streams streams() {
        return streams;
    }

    /** Reading every subcommand's annotations takes a quarter of a second, so only the one named is added. */
    private static CommandLine withSubcommands(CommandLine root, String... args) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(each -> args.length > 0
                        && each.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(root::addSubcommand);
        return root;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    private static int misuse(ParameterException failure, PrintWriter err) {
        CommandLine command = failure.getCommandLine();
        err.println("tontine: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        if (command.getSubcommands().isEmpty()) {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        } else {
            command.usage(err);
        }
        return ExitStatus.BAD_INPUT;
    }

    private static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof UncheckedIOException unchecked
                && String.valueOf(failure.getCause()).equals(failure.getMessage())) {
            return report(Objects.requireNonNull(unchecked.getCause()), err);
        }
        String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        if (failure instanceof IOException && message.contains("Broken pipe")) {
            return ExitStatus.CLOSED_PIPE;
        }
        // A FileSystemException's message is only a file name, and its type says what went wrong.
        boolean terse = failure instanceof FileSystemException;
        err.println("tontine: " + (terse ? failure.getClass().getSimpleName() + ": " : "") + message);
        if (System.getenv("TONTINE_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return failure instanceof InputException || failure instanceof ConfigException
                ? ExitStatus.BAD_INPUT
                : ExitStatus.FAILED;
    }

    /** The release, with the versions of the protocol and rules that it speaks. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream stream = Objects.requireNonNull(Tontine.class.getResourceAsStream("version.txt"))) {
                String release = new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
                return new String[] {
                    "tontine " + release + " (protocol " + MessageHeaderEncoder.SCHEMA_VERSION + ", rules "
                            + Engine.RULES_VERSION + ")"
                };
            }
        }
    }
}
