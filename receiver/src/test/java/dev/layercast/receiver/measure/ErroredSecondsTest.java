package dev.layercast.receiver.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ErroredSecondsTest {
    @Property(tries = 200, seed = "1")
    void agreesWithASetOfSeconds(@ForAll long seed) {
        var random = new Random(seed);
        var counted = new ErroredSeconds();
        var marked = new BitSet();
        int first = random.nextInt(5);
        counted.begin(first + 0.3);
        double now = first + 0.3;
        for (int i = random.nextInt(12); i > 0; i--) {
            now += 25 * random.nextDouble();
            double end = now + (random.nextInt(4) == 0 ? 70 * random.nextDouble() : 0);
            counted.mark(now, end);
            marked.set((int) now, (int) end + 1);
            now = end;
        }
        now += 30 * random.nextDouble();
        int spans = (int) (now - first) / 20;
        long sound = IntStream.range(0, spans)
                .filter(span ->
                        marked.get(first + 20 * span, first + 20 * span + 20).cardinality() <= 1)
                .count();

        assertThat(counted.count()).isEqualTo(marked.cardinality());
        assertThat(Math.round(1e6 * counted.esr5(now))).isEqualTo(Math.round(1e6 * sound / spans));
        assertThat(Double.isNaN(counted.esr5(now))).isEqualTo(spans == 0);
    }
}
