package dev.layercast.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SoftBitsTest {
    private static final byte[] VALUES = {-128, -127, -1, 0, 0, 1, 64, 127};

    @Property(seed = "1", tries = 100)
    void countsWrongSignsAndHalfOfTheErasures(@ForAll long seed, @ForAll @IntRange(max = 60) int count) {
        var random = new Random(seed);
        byte[] soft = new byte[count + 3];
        byte[] sent = new byte[count + 5];
        double expected = 0;
        for (int i = 0; i < count; i++) {
            soft[3 + i] = VALUES[random.nextInt(VALUES.length)];
            sent[5 + i] = (byte) (random.nextBoolean() ? SoftBits.CERTAIN : -SoftBits.CERTAIN);
            expected += soft[3 + i] == 0 ? 0.5 : soft[3 + i] < 0 != sent[5 + i] < 0 ? 1 : 0;
        }
        assertThat(SoftBits.errors(soft, 3, sent, 5, count)).isEqualTo(expected);
    }

    /** A soft bit of one nat is wrong with the probability 0.2689, whose binary entropy is 0.8399. */
    @Test
    void informationIsOneLessTheEntropy() {
        byte[] soft = {0, 127, -127, 8, -8, 99};
        assertThat(SoftBits.informationBits(soft, 5)).isCloseTo(2 + 2 * 0.1601f, within(2e-4f));
    }
}
