package dev.layercast.receiver.links.noncoherent;

import static dev.layercast.receiver.links.Priority.HP;
import static dev.layercast.receiver.links.Priority.LP;
import static dev.layercast.receiver.links.noncoherent.NoncoherentLink.Detection.COHERENT;
import static dev.layercast.receiver.links.noncoherent.NoncoherentLink.Detection.NONCOHERENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Runs;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoncoherentLinkTest {
    /** Bit error rates of a separate model of the link, from 400000 blocks. */
    @ParameterizedTest
    @CsvSource({
        "2, 1, 20, 9.9e-3, 9.7e-3, 7.7e-3",
        "4, 1, 20, 1.92e-2, 1.88e-2, 1.23e-2",
        "4, 2, 10, 5.0e-2, 4.05e-2, 2.36e-2",
        "8, 4, 10, 4.83e-2, 4.03e-2, 1.56e-2"
    })
    void meetsTheReference(int directions, int antennas, double snrDb, double blind, double base, double refining) {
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

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void errorsFallByADecadeForEachAntenna(int antennas) {
        double ratio = PairwiseError.noncoherent(1e5, Math.PI / 8, antennas)
                / PairwiseError.noncoherent(1e6, Math.PI / 8, antennas);
        assertThat(Math.log10(ratio)).isCloseTo(antennas, within(0.01));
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

    @Test
    void layersCountTheSameAlone() {
        Runs.assertLayersCountTheSameAlone(new NoncoherentLink(4, 2, 4, COHERENT, 50), 5, 100);
    }

    private static void assertNear(Counts counts, double ber) {
        double deviation = Math.sqrt((double) counts.squaredBitErrors()) / counts.bits();
        assertThat(counts.ber()).isCloseTo(ber, within(4 * deviation));
    }
}
