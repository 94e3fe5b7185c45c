package dev.layercast.io.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class PrefetchedTest {
    private static final int SAMPLES = 500_000;

    @Test
    void everySampleComesInOrderAndThenTheFailure() throws IOException {
        try (var source = new Prefetched(new Counting())) {
            float[] iq = new float[2 * 7001];
            float[] seen = new float[SAMPLES];
            float[] expected = new float[SAMPLES];
            for (int n = 0; n < SAMPLES; ) {
                int count = source.read(iq);
                for (int i = 0; i < count; i++, n++) {
                    seen[n] = iq[2 * i + 1];
                    expected[n] = n;
                }
            }
            assertThat(seen).isEqualTo(expected);
            assertThatThrownBy(() -> source.read(iq)).hasMessage("unplugged");
            assertThatThrownBy(() -> source.read(iq)).hasMessage("unplugged");
        }
    }

    @Test
    void closingEndsTheThread() throws Exception {
        var counting = new Counting();
        try (var source = new Prefetched(counting)) {
            source.read(new float[2]);
        }
        counting.reader.get().join();
        assertThat(counting.next).isLessThan(SAMPLES);
    }

    private static final class Counting implements SampleSource {
        final CompletableFuture<Thread> reader = new CompletableFuture<>();
        int next;

        @Override
        public double sampleRateHz() {
            return 1e6;
        }

        @Override
        public int read(float[] iq) throws IOException {
            reader.complete(Thread.currentThread());
            if (next == SAMPLES) {
                throw new IOException("unplugged");
            }
            int count = Math.min(iq.length / 2, SAMPLES - next);
            for (int i = 0; i < count; i++) {
                iq[2 * i + 1] = next++;
            }
            return count;
        }
    }
}
