package dev.layercast.io.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MergedGapsTest {
    @Test
    void onlyScrapsBetweenLongGapsAreGivenUp() throws IOException {
        // Samples lost, and samples of ones, at 100 ksps.
        int[][] reads = {{0, 50}, {9000, 10}, {9000, 20}, {9000, 900}, {100, 10}, {100, 5}, {9000, 3}};
        SampleSource merged = new MergedGaps(new SampleSource() {
            private int next;

            @Override
            public double sampleRateHz() {
                return 100e3;
            }

            @Override
            public int read(float[] iq) {
                Arrays.fill(iq, 1);
                return next == reads.length ? -1 : reads[next++][1];
            }

            @Override
            public long samplesLostBeforeRead() {
                return reads[next - 1][0];
            }
        });
        List<String> got = new ArrayList<>();
        float[] iq = new float[2000];
        for (int count = merged.read(iq); count >= 0; count = merged.read(iq)) {
            got.add(merged.samplesLostBeforeRead() + " lost, " + count + " of " + (int) iq[2 * count - 1]);
        }
        assertThat(got)
                .containsExactly(
                        "0 lost, 50 of 1",
                        "27000 lost, 30 of 0",
                        "0 lost, 900 of 1",
                        "100 lost, 10 of 1",
                        "100 lost, 5 of 1",
                        "9000 lost, 3 of 1");
    }
}
