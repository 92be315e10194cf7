package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.node.Faults.Severity;
import dev.tontine.server.ServerException;
import io.aeron.cluster.client.ClusterEvent;
import io.aeron.cluster.client.ClusterException;
import io.aeron.exceptions.AeronException;
import java.net.BindException;
import java.util.List;
import org.agrona.concurrent.AgentTerminationException;
import org.junit.jupiter.api.Test;

class FaultsTest {
    @Test
    void aServiceThatCannotJoinTheLogIsFatalAndOtherClusterErrorsAreNot() {
        String gap = "Cluster log must be contiguous for joining image: expectedPosition=32 joinPosition=64";

        assertThat(Faults.severityOf(new ClusterException(gap))).isEqualTo(Severity.FATAL);
        assertThat(Faults.severityOf(new ClusterException("concurrent session limit")))
                .isEqualTo(Severity.ERROR);
    }

    @Test
    void onlyWhatAeronReportsOfItsStreamsIsSurvivedOnTheServicesThread() {
        assertThat(List.of(
                        new NullPointerException(),
                        new IndexOutOfBoundsException(),
                        new IllegalStateException(),
                        new ClusterException("clashing open clusterSessionId=1")))
                .map(Faults::severityOf)
                .containsOnly(Severity.ERROR);
        assertThat(List.of(new AeronException("no such host"), new ClusterEvent("unknown session close")))
                .map(Faults::severityOf)
                .containsExactly(Severity.STREAM_ERROR, Severity.WARNING);
    }

    @Test
    void whatNoThreadCanSurviveIsFatal() {
        assertThat(List.of(
                        new StackOverflowError(),
                        new ServerException("the snapshot was not recorded"),
                        new AgentTerminationException(),
                        new AeronException("channel error", new BindException()),
                        new AeronException("driver timeout", AeronException.Category.FATAL)))
                .map(Faults::severityOf)
                .containsOnly(Severity.FATAL);
    }
}
