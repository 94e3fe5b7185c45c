package dev.layercast.receiver.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.receiver.Hierarchy;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RayleighFrameTest {
    /** A sign bit at distance d from its boundary errs with (1 - sqrt(x / (1 + x))) / 2, where x = d² Es/N0. */
    @Test
    void uncodedSignsErrAsTheClosedFormSays() {
        var frame = new RayleighFrame(Hierarchy.ALPHA_2, 1000, 1000, 10);
        int[] bitIndices = frame.bitIndices(Priority.HP);
        byte[] signs = new byte[bitIndices.length];
        byte[] soft = new byte[bitIndices.length];
        var random = new SplittableRandom(1);
        int errors = 0;
        for (int round = 0; round < 200; round++) {
            RandomValues.bits(signs, random);
            for (int i = 0; i < bitIndices.length; i++) {
                frame.put(bitIndices[i], signs[i]);
                frame.put(bitIndices[i] + 1, (byte) random.nextInt(2));
            }
            frame.send(random);
            frame.setEstimate(frame.gains());
            frame.demap(bitIndices, false, soft);
            errors += IntStream.range(0, soft.length)
                    .map(i -> soft[i] == 0 ? 1 : soft[i] < 0 == (signs[i] == 1) ? 0 : 2)
                    .sum();
        }
        double exact = DoubleStream.of(10 * 4 / 20.0, 10 * 16 / 20.0)
                .map(x -> (1 - Math.sqrt(x / (1 + x))) / 4)
                .sum();
        assertThat(errors / (2 * 200.0 * bitIndices.length)).isCloseTo(exact, withinPercentage(3));
    }
}
