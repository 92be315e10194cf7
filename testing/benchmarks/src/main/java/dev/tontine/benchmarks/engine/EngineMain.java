package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.workload.Workload;
import java.io.DataInputStream;
import java.io.IOException;

/** One engine in its own JVM. It reads a workload, and then answers each request with a line. */
public final class EngineMain {
    /** The prefix of the line that reports a workload that the engine cannot run. */
    static final String REFUSED = "refused: ";

    /** Each request is sent as its ordinal, in one byte. */
    enum Request {
        PASS_NANOS,
        TRADES,
        EVENT_DIGEST
    }

    private EngineMain() {}

    /** The only argument is the name of an {@link EngineUnderTest.Kind}. */
    public static void main(String[] args) throws IOException {
        Workload workload = Workload.readFrom(new DataInputStream(System.in));
        EngineUnderTest engine;
        try {
            engine = EngineUnderTest.Kind.valueOf(args[0]).load(workload);
        } catch (IllegalArgumentException e) {
            System.out.println(REFUSED + String.valueOf(e.getMessage()).replace('\n', ' '));
            return;
        }
        System.out.println("ready");
        for (int request = System.in.read(); request >= 0; request = System.in.read()) {
            System.out.println(
                    switch (Request.values()[request]) {
                        case PASS_NANOS -> Long.toString(engine.timePass());
                        case TRADES -> engine.trades().toString();
                        case EVENT_DIGEST -> Long.toHexString(engine.eventDigest());
                    });
        }
    }
}
