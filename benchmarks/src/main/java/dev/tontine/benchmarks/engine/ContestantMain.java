package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.PlainWorkload;
import dev.tontine.benchmarks.workload.Workload;
import dev.tontine.script.Script;
import dev.tontine.script.input.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** One engine in its own JVM. It times a pass for each line that it is sent, or gives its trades if asked. */
public final class ContestantMain {
    static final String OURS = "ours";
    static final String PEER = "peer";
    static final String GENERATED = "generated";
    static final String FILE = "file";
    static final String TRADES = "trades";

    private ContestantMain() {}

    /** Takes whose engine it is, then {@code generated NAME COMMANDS} or {@code file PATH}. */
    public static void main(String[] args) throws IOException {
        Workload workload;
        Contestant contestant;
        try {
            workload = args[1].equals(FILE)
                    ? read(Path.of(args[2]))
                    : PlainWorkload.valueOf(args[2]).generate(Integer.parseInt(args[3]));
            contestant = args[0].equals(OURS) ? new Tontine(workload) : new ExchangeCore(workload);
        } catch (InputException | IllegalArgumentException e) {
            System.out.println(
                    MeasuringJvm.REFUSED + String.valueOf(e.getMessage()).replace('\n', ' '));
            return;
        }
        System.out.println("ready");
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            System.out.println(
                    request.equals(TRADES)
                            ? contestant.trades().toString()
                            : Double.toString(workload.timedCount() * 1e9 / contestant.timePass()));
        }
    }

    private static Workload read(Path file) {
        Workload workload = new Workload();
        try (Script script = Script.read(file)) {
            script.forEachCommand(workload::add);
        }
        if (workload.timedCount() == 0) {
            throw new IllegalArgumentException(file + " has no commands");
        }
        return workload;
    }
}
