package dev.layercast.receiver.links.noncoherent;

import static dev.layercast.receiver.links.Priority.HP;
import static dev.layercast.receiver.links.Priority.LP;
import static dev.layercast.receiver.links.noncoherent.NoncoherentLink.Detection.COHERENT;
import static dev.layercast.receiver.links.noncoherent.NoncoherentLink.Detection.NONCOHERENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Runs;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoncoherentLinkTest {
    /** Bit error rates by numerical integration over fading and noise, good to 0.1 %. */
    @ParameterizedTest
    @CsvSource({
        "2, 1, 20, 9.804e-3, 9.713e-3, 7.623e-3",
        "4, 1, 20, 1.905e-2, 1.855e-2, 1.211e-2",
        "4, 2, 10, 4.999e-2, 4.028e-2, 2.382e-2",
        "8, 4, 10, 4.828e-2, 4.016e-2, 1.520e-2"
    })
    void meetsTheIntegrals(int directions, int antennas, double snrDb, double blind, double base, double refining) {
        var coherent = new NoncoherentLink(directions, antennas, 4, COHERENT, 0);
        assertNear(Runs.of(new NoncoherentLink(directions, antennas, 4, NONCOHERENT, 0), HP, snrDb, 5), blind);
        assertNear(Runs.of(coherent, HP, snrDb, 5), base);
        assertNear(Runs.of(coherent, LP, snrDb, 5), refining);
    }

    /** With two directions there is one wrong answer, so the bit error rate is the pairwise error. */
    @ParameterizedTest
    @CsvSource({"1, 15", "2, 8", "8, 0"})
    void twoDirectionsMeetTheClosedForm(int antennas, double snrDb) {
        Counts counts = Runs.of(new NoncoherentLink(2, antennas, 8, NONCOHERENT, 0), HP, snrDb, 5);
        assertNear(counts, counts.figure(0));
    }

    @Test
    void theClosedFormsHaveTheirKnownValuesAndLieUnderTheBounds() {
        assertThat(PairwiseError.noncoherent(100, Math.PI / 2, 1)).isCloseTo(1 / 102.0, withinPercentage(1e-9));
        assertThat(PairwiseError.coherent(10, Math.PI, 1)).isCloseTo(0.02327, within(1e-5)); // BPSK in Rayleigh fading
        for (double snr = 0.1; snr < 1e5; snr *= 3) {
            for (double angleRad : new double[] {Math.PI / 4, Math.PI / 8}) {
                assertThat(PairwiseError.noncoherent(snr, angleRad, 1))
                        .isLessThan(PairwiseError.firstBound(snr, angleRad));
                assertThat(PairwiseError.noncoherent(snr, angleRad, 4))
                        .isLessThan(PairwiseError.noncoherentBound(snr, angleRad, 4));
                assertThat(PairwiseError.coherent(snr, angleRad, 4))
                        .isLessThan(PairwiseError.coherentBound(snr, angleRad, 4));
            }
        }
    }

    /** Over 10 dB, where the rates lie between 1e-4 and 1e-36. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void theDetectorsErrorsFallByADecadeForEachAntenna(int antennas) {
        var random = new SplittableRandom(1);
        double at40Db = berInDeepFades(antennas, 1e4, random);
        double at50Db = berInDeepFades(antennas, 1e5, random);
        assertThat(Math.log10(at40Db / at50Db)).isCloseTo(antennas, within(0.05));
        assertThat(at40Db).isCloseTo(PairwiseError.noncoherent(1e4, Math.PI / 2, antennas), withinPercentage(10));
        assertThat(at50Db).isCloseTo(PairwiseError.noncoherent(1e5, Math.PI / 2, antennas), withinPercentage(10));
    }

    @Test
    void theEstimateAgesAsTheBesselFunction() {
        var channel = new AgeingChannel(1, 1000 / (2 * Math.PI), new SplittableRandom(1));
        double correlation = 0;
        double power = 0;
        int draws = 40_000;
        for (int i = 0; i < draws; i++) {
            channel.draw();
            correlation += 2.0 * channel.estimate()[0] * channel.gains(0)[0] / draws;
            power += 2.0 * channel.estimate()[1] * channel.estimate()[1] / draws;
        }
        assertThat(correlation).isCloseTo(0.7652, within(0.02)); // J0(1)
        assertThat(power).isCloseTo(1, within(0.02));
    }

    @Test
    void dopplerBreaksTheRefiningLayerAndNotTheBase() {
        double still =
                Runs.of(new NoncoherentLink(4, 2, 4, NONCOHERENT, 0), HP, 15, 3).ber();
        assertNear(Runs.of(new NoncoherentLink(4, 2, 4, NONCOHERENT, 300), HP, 15, 3), still);
        assertThat(Runs.of(new NoncoherentLink(4, 2, 4, COHERENT, 300), LP, 15, 1)
                        .ber())
                .isGreaterThan(0.25);
    }

    /** With two directions the energies are those of the slots, and an empty slot leaves the phase's LLR at 2 Re(h* y). */
    @Test
    void theSoftOutputsMeetTheirClosedForms() {
        byte[] soft = new byte[1];
        new Codebook(2, 2).directionBits(new float[] {1.5f, -1}, new float[] {0.5f, 0}, soft, 0);
        assertThat((int) soft[0]).isEqualTo(3 * SoftBits.PER_NAT);
        new Codebook(2, 2).phaseBits(new float[] {0, -0.75f}, new float[] {0, 0}, new float[] {0, 2}, soft, 0);
        assertThat((int) soft[0]).isEqualTo(-3 * SoftBits.PER_NAT);
    }

    @Test
    void layersCountTheSameAlone() {
        Runs.assertLayersCountTheSameAlone(new NoncoherentLink(4, 2, 4, COHERENT, 50), 5, 100);
    }

    /**
     * Importance sampling with two directions. An error needs gains so weak that the noise all but cancels them, so
     * they are drawn around minus the noise, and each error is weighed by how much rarer its gains are in Rayleigh fading.
     */
    private static double berInDeepFades(int antennas, double snr, SplittableRandom random) {
        var noise = new GaussianNoise(1 / snr, random.split());
        double spreadPower = 2 / snr; // with 1 / snr the weights would have no finite variance
        var spread = new GaussianNoise(spreadPower, random.split());
        var codebook = new Codebook(2, 4);
        int blocks = 100_000;
        double sum = 0;
        for (int block = 0; block < blocks; block++) {
            float[][] noises = new float[2][2 * antennas];
            float[] gains = new float[2 * antennas];
            noise.addTo(noises[0], antennas);
            noise.addTo(noises[1], antennas);
            spread.addTo(gains, antennas);
            double logWeight = antennas * Math.log(spreadPower);
            for (int i = 0; i < gains.length; i++) {
                logWeight += gains[i] * gains[i] / spreadPower;
                gains[i] -= noises[0][i]; // point 0 is 1 in the first slot
                logWeight -= gains[i] * gains[i];
            }
            float[][] slots = new float[2][gains.length];
            for (int slot = 0; slot < 2; slot++) {
                codebook.send(0, slot, gains, slots[slot]);
                for (int i = 0; i < gains.length; i++) {
                    slots[slot][i] += noises[slot][i];
                }
            }
            sum += codebook.strongestDirection(slots[0], slots[1]) == 0 ? 0 : Math.exp(logWeight);
        }
        return sum / blocks;
    }

    private static void assertNear(Counts counts, double ber) {
        double deviation = Math.sqrt((double) counts.squaredBitErrors()) / counts.bits();
        assertThat(counts.ber()).isCloseTo(ber, within(4 * deviation));
    }
}
