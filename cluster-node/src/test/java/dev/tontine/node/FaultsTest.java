package dev.tontine.node;

import static org.assertj.core.api.Assertions.assertThat;

import io.aeron.cluster.client.ClusterException;
import org.junit.jupiter.api.Test;

class FaultsTest {
    @Test
    void aServiceThatCannotJoinTheLogIsFatalAndOtherClusterErrorsAreNot() {
        String gap = "Cluster log must be contiguous for joining image: expectedPosition=32 joinPosition=64";

        assertThat(Faults.isFatal(new ClusterException(gap))).isTrue();
        assertThat(Faults.isFatal(new ClusterException("concurrent session limit")))
                .isFalse();
    }
}
