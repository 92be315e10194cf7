package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import io.aeron.cluster.client.ClusterEvent;
import io.aeron.cluster.client.ClusterException;
import io.aeron.exceptions.AeronException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultsTest {
    @Test
    void aServiceThatCannotJoinTheLogIsFatalAndOtherClusterErrorsAreNot() {
        String gap = "Cluster log must be contiguous for joining image: expectedPosition=32 joinPosition=64";

        assertThat(Faults.isFatal(new ClusterException(gap))).isTrue();
        assertThat(Faults.isFatal(new ClusterException("concurrent session limit")))
                .isFalse();
    }

    @Test
    void onlyWhatAeronReportsOfItsStreamsIsSurvivedOnTheServicesThread() {
        assertThat(List.of(
                        new NullPointerException(),
                        new IndexOutOfBoundsException(),
                        new IllegalStateException(),
                        new ClusterException("clashing open clusterSessionId=1")))
                .allMatch(Faults::isFatalToService);
        assertThat(List.of(new AeronException("no such host"), new ClusterEvent("unknown session close")))
                .noneMatch(Faults::isFatalToService);
    }
}
