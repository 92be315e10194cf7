package dev.tontine.gateway.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tontine.gateway.wire.Fields;
import dev.tontine.gateway.wire.MsgType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Segment checkpoints hold messages as text, which every release must write and read alike. */
class OutboundTest {
    @ParameterizedTest
    @CsvSource({"FILL, FILL", "DEFAULT, USUAL", "EXTRA, EXTRA"})
    void aCheckpointHasTheWeightsNameOfRelease020(Outbound.Weight weight, String stored) {
        List<Fields> lines = new ArrayList<>();

        new Outbound().start(MsgType.EXECUTION_REPORT, weight).save(lines::add);

        assertThat(lines.get(0)).hasToString("35=8|58=" + stored + "|");
        assertThat(new Outbound().restore(lines.iterator()::next).weight()).isEqualTo(weight);
    }
}
