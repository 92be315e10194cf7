package dev.tontine.node.duty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.IdleStrategy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DutyCycleTest {
    private final Queue<Throwable> errors = new ConcurrentLinkedQueue<>();
    private final Semaphore disk = new Semaphore(0);
    private final AtomicInteger closes = new AtomicInteger();
    private DutyCycle cycle;

    @AfterEach
    void close() {
        disk.release(Integer.MAX_VALUE);
        if (cycle != null) {
            stages().forEach(Stage::close);
            cycle.close();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDriverGoesOnWhileEveryOtherStageIsStuckWithoutWarning(boolean spins) {
        cycle = DutyCycle.launch(spins);
        AtomicInteger driverTurns = new AtomicInteger();
        cycle.driver.start(agent(() -> {
            driverTurns.incrementAndGet();
            return 0;
        }));
        for (Stage stage : List.of(cycle.consensus, cycle.service, cycle.recorder, cycle.feed)) {
            stage.start(agent(() -> {
                disk.acquireUninterruptibly();
                return 0;
            }));
        }
        await().until(() -> disk.getQueueLength() == 4);

        int before = driverTurns.get();

        await().until(() -> driverTurns.get() > before + 10);
        assertThat(errors).isEmpty();
    }

    @Test
    void noTwoThreadsAreEverInOneStage() {
        cycle = DutyCycle.launch(false);
        AtomicInteger turns = new AtomicInteger();
        AtomicInteger overlaps = new AtomicInteger();
        for (Stage stage : stages()) {
            AtomicInteger inside = new AtomicInteger();
            IntSupplier turn = () -> {
                overlaps.addAndGet(inside.getAndIncrement());
                cycle.beforeBlocking();
                Thread.yield();
                inside.decrementAndGet();
                return turns.incrementAndGet() % 2;
            };
            stage.start(agent(turn), "backlog", () -> turns.get() % 3 == 0);
        }

        await().until(() -> turns.get() > 20_000);

        assertThat(overlaps).hasValue(0);
    }

    @Test
    void aThreadThatIsTurnedAwayCausesAnotherTurn() {
        Stage stage = new Stage(() -> {});
        AtomicBoolean first = new AtomicBoolean(true);
        stage.start(agent(() -> first.getAndSet(false) ? stage.turnOrHandOver() : 0));

        assertThat(stage.turnOrHandOver()).isPositive();
        assertThat(stage.turnOrHandOver()).isZero();
    }

    @Test
    void aStageHasItsOwnThreadOnlyWhileItHasABacklog() {
        cycle = DutyCycle.launch(false);
        AtomicBoolean backlog = new AtomicBoolean(true);
        AtomicReference<String> thread = new AtomicReference<>("");
        cycle.service.start(
                agent(() -> {
                    thread.set(Thread.currentThread().getName());
                    return 0;
                }),
                "own",
                backlog::get);

        await().until(() -> !thread.get().isEmpty());
        assertThat(thread).hasValue("own");

        backlog.set(false);
        await().until(() -> thread.get().startsWith("duty-cycle"));
    }

    @Test
    void closingEndsATurnThatWouldWaitForEver() {
        cycle = DutyCycle.launch(false);
        IdleStrategy idle = cycle.newIdleStrategy(cycle.service);
        AtomicBoolean waiting = new AtomicBoolean();
        cycle.service.start(agent(() -> {
            while (true) {
                waiting.set(true);
                idle.idle();
            }
        }));
        await().untilTrue(waiting);

        cycle.service.close();

        assertThat(errors).singleElement().isInstanceOf(AgentTerminationException.class);
        assertThat(closes).hasValue(1);
    }

    private List<Stage> stages() {
        return List.of(cycle.driver, cycle.consensus, cycle.service, cycle.recorder, cycle.feed);
    }

    private AgentInvoker agent(IntSupplier turn) {
        return new AgentInvoker(errors::add, null, new Agent() {
            @Override
            public int doWork() {
                return turn.getAsInt();
            }

            @Override
            public void onClose() {
                closes.incrementAndGet();
            }

            @Override
            public String roleName() {
                return "test";
            }
        });
    }
}
