package dev.tontine.benchmarks.engine;

import dev.tontine.benchmarks.engine.EngineMain.Request;
import dev.tontine.benchmarks.workload.Workload;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Starts an {@link EngineMain} and talks to it. */
final class EngineProcess implements AutoCloseable {
    private static final String MAX_HEAP = "6g";

    private final Process process;
    private final BufferedReader answers;
    private final DataOutputStream requests;

    EngineProcess(MeasuringJvm jvm, EngineUnderTest.Kind kind) {
        process = jvm.start(EngineMain.class, MAX_HEAP, kind.name());
        answers = process.inputReader(StandardCharsets.UTF_8);
        requests = new DataOutputStream(process.getOutputStream());
    }

    /** Throws an {@link IllegalArgumentException} if the engine cannot run the workload. */
    void load(Workload workload) {
        try {
            workload.writeTo(requests);
            String answer = awaitAnswer();
            if (answer.startsWith(EngineMain.REFUSED)) {
                throw new IllegalArgumentException(answer.substring(EngineMain.REFUSED.length()));
            }
        } catch (IOException e) {
            throw stoppedEarly(e);
        }
    }

    String ask(Request request) {
        try {
            requests.write(request.ordinal());
            return awaitAnswer();
        } catch (IOException e) {
            throw stoppedEarly(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private String awaitAnswer() throws IOException {
        requests.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("it gave no answer");
        }
        return answer;
    }

    private static UncheckedIOException stoppedEarly(IOException cause) {
        return new UncheckedIOException("a measuring JVM stopped early", cause);
    }
}
