package dev.layercast.receiver.dvbsh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signals;
import dev.layercast.receiver.decode.Budget;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The cliffs that {@link InformationRatios} names, on antipodal bits in Gaussian noise. */
class TurboLadderTest {
    private static final int CODEWORDS = 20;

    @ParameterizedTest
    @EnumSource(names = {"R1_5", "R1_3", "R1_2"})
    void eachThresholdLiesAtItsDecodersCliff(CodeRate rate) {
        var layer = new ShLayer(
                Signals.dvbSh(FftSize.K2, Guard.G1_4, Modulation.QPSK, Hierarchy.NONE, rate, null), Layer.HP);
        var ladder = new TurboLadder(layer, OptionalInt.empty(), new Budget(Effort.LIVE), Kernel.best());
        var fast = layer.newFastDecoder(Kernel.best());
        var block = new ShBlock();
        Predicate<byte[]> firstPass = soft -> ShLayer.decode(fast, soft, 8, block.frame);
        Predicate<byte[]> rescue = soft -> {
            block.decoded = false;
            ladder.decode(soft, 1, block);
            return block.decoded;
        };

        assertThat(successes(layer, InformationRatios.FIRST_PASS_FLOOR, firstPass))
                .isZero();
        assertThat(successes(layer, InformationRatios.MAX_LOG_SUFFICES, firstPass))
                .isEqualTo(CODEWORDS);
        assertThat(successes(layer, InformationRatios.CLIFF, rescue)).isZero();
        assertThat(successes(layer, InformationRatios.PROBE_FLOOR, rescue)).isGreaterThan(CODEWORDS * 3 / 4);
    }

    private static int successes(ShLayer layer, float ratio, Predicate<byte[]> decoder) {
        var random = new Random(1);
        byte[] packets = new byte[EFrame.PACKETS * 188];
        byte[] frame = new byte[EFrame.BYTES];
        byte[] mother = new byte[ShCoding.turboCode().motherBits()];
        byte[] soft = new byte[layer.bits];
        int[] indices = layer.coding.motherIndices();
        double mean = 2; // of the log-likelihood ratios, whose variance is twice that
        int successes = 0;
        for (int i = -8; i < CODEWORDS; i++) { // the first few only steer the noise to the ratio
            random.nextBytes(packets);
            EFrame.pack(packets, 0, frame);
            ShCoding.turboCode().encode(frame, mother);
            for (int bit = 0; bit < soft.length; bit++) {
                double nats = (1 - 2 * mother[indices[bit]]) * mean + Math.sqrt(2 * mean) * random.nextGaussian();
                soft[bit] = (byte) Math.max(-127, Math.min(127, Math.round(nats * SoftBits.PER_NAT)));
            }
            mean *= ratio / layer.informationRatio(soft);
            successes += i >= 0 && decoder.test(soft) ? 1 : 0;
        }
        return successes;
    }
}
