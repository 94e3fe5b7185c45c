package dev.layercast.receiver.links.mimo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Runs;
import dev.layercast.receiver.links.mimo.MimoLink.Ambiguity;
import dev.layercast.receiver.links.mimo.MimoLink.Fading;
import dev.layercast.receiver.links.mimo.MimoLink.Method;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MimoLinkTest {
    private static final int RAW_BER = 0;
    private static final int ICI = 1;

    /** After zero forcing, each stream of a square channel is one Rayleigh branch with the SNR of one antenna's share. */
    @Test
    void zeroForcingMeetsTheClosedFormOfRayleighFading() {
        double snr = Math.pow(10, 1.4) / 2;
        double expected = (3 * faded(snr / 10) + 2 * faded(9 * snr / 10) - faded(25 * snr / 10)) / 4;
        var link = new MimoLink(2, 8, Fading.RAYLEIGH, Method.ZF, Ambiguity.MARKERS, 0);
        assertThat(Runs.of(link, Priority.HP, 14, 25).figure(RAW_BER)).isCloseTo(expected, withinPercentage(10));
    }

    @Test
    void theCodeBringsABlindReceiverToTheKnownChannel() {
        Counts coded = run(Fading.RAYLEIGH, Method.CODED_EM, 5);
        Counts uncoded = run(Fading.RAYLEIGH, Method.SD_EM, 5);
        Counts perfect = run(Fading.RAYLEIGH, Method.PERFECT, 0);
        assertThat(uncoded.figure(ICI))
                .isStrictlyBetween(
                        coded.figure(ICI), run(Fading.RAYLEIGH, Method.ICA, 0).figure(ICI));
        assertThat(coded.figure(RAW_BER)).isCloseTo(perfect.figure(RAW_BER), withinPercentage(10));
        assertThat(coded.ber()).isLessThan(1e-3);
    }

    @Test
    void goodDrawsRescueAnIllConditionedOne() {
        assertThat(run(Fading.ILL_CONDITIONED, Method.CODED_EM, 3).figure(ICI))
                .isLessThan(run(Fading.ILL_CONDITIONED, Method.CODED_EM, 0).figure(ICI) / 2);
    }

    @ParameterizedTest
    @EnumSource(names = {"SD_EM", "CODED_EM"})
    void withoutNoiseEmFindsAnIllConditionedChannel(Method method) {
        var link = new MimoLink(4, 1, Fading.ILL_CONDITIONED, method, Ambiguity.MARKERS, 3);
        Counts counts = Runs.of(link, Priority.HP, 100, 1);
        assertThat(counts.bitErrors()).isZero();
        assertThat(counts.figure(ICI)).isLessThan(1e-6);
    }

    /** The first draw has rank 1, so that 16³ points tie for every vector. */
    @ParameterizedTest
    @EnumSource
    void aSingularDrawLeavesTheOthersUnharmed(Method method) {
        var random = new SplittableRandom(1);
        double noisePower = 1e-3;
        int bitsPerDraw = Draw.bits(4);
        var codeword = new Codeword(2 * bitsPerDraw, random);
        byte[] bits = codeword.send(random);
        Matrix singular = Draw.rayleigh(4, 1, random).times(Draw.rayleigh(1, 4, random));
        List<Draw> draws = List.of(
                Draw.send(bits, 0, singular, noisePower, random),
                Draw.send(bits, bitsPerDraw, Draw.rayleigh(4, 4, random), noisePower, random));

        List<DrawDetector> detectors =
                new MimoLink(4, 2, Fading.RAYLEIGH, method, Ambiguity.MARKERS, 2).start(draws, noisePower);
        new MimoReceiver(4, method, 2).receive(detectors, codeword, () -> false);

        assertThat(detectors.get(0).estimate().power(0, 0)).isFinite();
        assertThat(IntStream.range(bitsPerDraw, bits.length).filter(i -> codeword.soft()[i] < 0 != (bits[i] == 1)))
                .hasSizeLessThan(bitsPerDraw / 20);
    }

    private static Counts run(Fading fading, Method method, int iterations) {
        return Runs.of(new MimoLink(4, 8, fading, method, Ambiguity.MARKERS, iterations), Priority.HP, 16, 2);
    }

    /** The mean of Q(sqrt(2 g x)) for an exponential x. */
    private static double faded(double g) {
        return (1 - Math.sqrt(g / (1 + g))) / 2;
    }
}
