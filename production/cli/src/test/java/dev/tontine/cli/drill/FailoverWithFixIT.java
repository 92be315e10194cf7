package dev.tontine.cli.drill;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The one test of the quick tier that starts a venue. */
@Timeout(300)
class FailoverWithFixIT {
    @Test
    void sdkAndFixFirmsLoseNothingWhenAGatewayAndTheLeaderDieTogether(@TempDir Path dir) {
        Drills.assertPass(dir, List.of("kill-gateway-and-leader"));
    }
}
