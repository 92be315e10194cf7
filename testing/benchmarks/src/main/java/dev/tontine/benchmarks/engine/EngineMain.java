package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;
import java.io.DataInputStream;
import java.io.IOException;

/** One engine in its own JVM. It reads a workload, and then answers each request with a line. */
public final class EngineMain {
    /** Starts the line by which it says that its workload is at fault. */
    static final String REFUSED = "refused: ";

    /** Each is sent as its ordinal, in one byte. */
    enum Request {
        PASS_NANOS,
        TRADES,
        EVENT_DIGEST
    }

    private EngineMain() {}

    /** Takes the name of a {@link EngineUnderTest.Kind}. */
    public static void main(String[] args) throws IOException {
        Workload workload = Workload.readFrom(new DataInputStream(System.in));
        EngineUnderTest contestant;
        try {
            contestant = EngineUnderTest.Kind.valueOf(args[0]).load(workload);
        } catch (IllegalArgumentException e) {
            System.out.println(REFUSED + String.valueOf(e.getMessage()).replace('\n', ' '));
            return;
        }
        System.out.println("ready");
        for (int request = System.in.read(); request >= 0; request = System.in.read()) {
            System.out.println(
                    switch (Request.values()[request]) {
                        case PASS_NANOS -> Long.toString(contestant.timePass());
                        case TRADES -> contestant.trades().toString();
                        case EVENT_DIGEST -> Long.toHexString(contestant.eventDigest());
                    });
        }
    }
}
