package dev.layercast.io.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every wrapper passes a gap on once, and in its place. */
class GapsTest {
    private static final Map<Long, Long> GAPS = Map.of(20L, 7L, 90L, 3L);

    @ParameterizedTest
    @ValueSource(
            strings = {"by start", "by copy", "digitised", "live", "prefetched", "real time", "recorded", "truncated"})
    void aGapKeepsItsPlace(String wrapper) throws IOException {
        SampleSource source =
                switch (wrapper) {
                    case "by start" -> Measured.byStart(new Gappy());
                    case "by copy" -> Measured.byCopy(new Gappy(), new Gappy());
                    case "digitised" -> Digitised.of(new Gappy(), 1, SampleFormat.CS8);
                    case "live" -> Live.ofFile(new Gappy());
                    case "prefetched" -> new Prefetched(new Gappy());
                    case "real time" -> new RealTime(new Gappy());
                    case "recorded" -> new Recorded(new Gappy(), (iq, count) -> {});
                    default -> new Truncated(new Gappy(), 1);
                };
        var gaps = new TreeMap<Long, Long>();
        float[] iq = new float[2 * 4];
        long samples = 0;
        for (int count = source.read(iq); count >= 0; count = source.read(iq)) {
            if (source.samplesLostBeforeRead() > 0) {
                gaps.put(samples, source.samplesLostBeforeRead());
            }
            samples += count;
        }
        assertThat(gaps).isEqualTo(GAPS);
        assertThat(samples).isEqualTo(100);
    }

    /** A hundred samples. No read goes past a multiple of ten. */
    private static final class Gappy implements SampleSource {
        private long next;
        private long lost;

        @Override
        public double sampleRateHz() {
            return 1e6;
        }

        @Override
        public int read(float[] iq) {
            lost = GAPS.getOrDefault(next, 0L);
            if (next == 100) {
                return -1;
            }
            int count = (int) Math.min(iq.length / 2, 10 - next % 10);
            next += count;
            return count;
        }

        @Override
        public long samplesLostBeforeRead() {
            return lost;
        }
    }
}
