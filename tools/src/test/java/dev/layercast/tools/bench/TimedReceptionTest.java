package dev.layercast.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.Layer;
import dev.layercast.tools.bench.TimedReception.Cost;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class TimedReceptionTest {
    @Test
    void aWorkloadIsDecodedAndItsCostSplitByStage() throws IOException {
        Workload workload = Workload.typical().get(0);
        Cost cost = new TimedReception(workload, 0.5).receive();
        assertThat(cost.status().signal()).contains(workload.signal());
        assertThat(cost.status().layer(Layer.LP).packets()).isPositive();
        assertThat(cost.stageCpuSeconds().keySet())
                .containsExactly("source", "front end", "estimate", "first pass", "rescue", "output");
        assertThat(cost.stageCpuSeconds().get("front end")).isPositive();
        assertThat(BenchCommand.row(workload, cost)).doesNotContain("errored").hasSameSizeAs(BenchCommand.header(cost));
    }
}
