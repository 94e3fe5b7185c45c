package dev.layercast.dsp.mimo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MimoTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** In the last three the width is below the number of points, so the sphere has to do the pruning. */
    @ParameterizedTest
    @CsvSource({"1, 16, 1, 0", "2, 256, 0.5, 0", "2, 64, 0.02, 0", "3, 2048, 0.2, 0", "3, 2048, 0.2, 20"})
    void theSphereDecoderEqualsExhaustiveSearch(int antennas, int width, double noisePower, int largestPrior) {
        var sphere = new SphereDecoder(antennas, width);
        byte[] priors = new byte[4 * antennas];
        byte[] soft = new byte[priors.length];
        for (int trial = 0; trial < 40; trial++) {
            Matrix channel = noisy(new Matrix(antennas, antennas), 1);
            Matrix received = noisy(channel.times(symbols(antennas, 1)), noisePower);
            for (int bit = 0; bit < priors.length; bit++) {
                priors[bit] = (byte) random.nextInt(-largestPrior, largestPrior + 1);
            }
            sphere.assume(channel, noisePower);
            sphere.search(received, 0, priors, 0);
            sphere.softBits(soft, 0);
            double[] nats = exhaustive(channel, received, noisePower, priors);
            for (int bit = 0; bit < soft.length; bit++) {
                double clipped = Math.max(-SphereDecoder.REACH_NATS, Math.min(SphereDecoder.REACH_NATS, nats[bit]));
                assertThat((double) soft[bit]).isCloseTo(SoftBits.PER_NAT * clipped, within(1.0));
                assertThat(soft[bit] < 0).isEqualTo(nats[bit] < 0);
            }
        }
    }

    /** A channel of rank 1 and one of zeros: billions of points tie, and the sphere holds them all. */
    @ParameterizedTest
    @CsvSource({"1, 1e-9", "1, 1", "0, 1"})
    void aSingularChannelTakesBoundedWorkAndGivesFiniteResults(double gain, double noisePower) {
        Matrix channel = noisy(new Matrix(8, 1), 1).times(noisy(new Matrix(1, 8), gain));
        Matrix received = channel.times(symbols(8, 32));
        var sphere = new SphereDecoder(8, 64);
        var moments = new ChannelMoments(received);
        byte[] soft = new byte[32];
        sphere.assume(channel, noisePower);
        for (int t = 0; t < received.columns(); t++) {
            sphere.search(received, t);
            sphere.softBits(soft, 0);
            sphere.addTo(moments, t);
            assertThat(soft).doesNotContain(0);
        }
        assertThat(moments.channel().power(0, 0)).isFinite();
        assertThat(Ica.channel(received).power(0, 0)).isFinite();
    }

    /** The costs are then so large that a float cannot add a few nats to them. */
    @Test
    void aWrongEstimateAtAHighSnrStillLearns() {
        Matrix channel = noisy(new Matrix(2, 2), 1);
        Matrix received = channel.times(symbols(2, 64));
        var sphere = new SphereDecoder(2, 16);
        var moments = new ChannelMoments(received);
        sphere.assume(channel.times(1.05), 1e-14);
        for (int t = 0; t < received.columns(); t++) {
            sphere.search(received, t);
            sphere.addTo(moments, t);
        }
        assertThat(moments.channel().power()).isCloseTo(channel.power(), withinPercentage(0.01));
    }

    @Test
    void icaAndAGuideFindTheChannelAndEmReachesTheKnownSymbolBound() {
        double noisePower = 0.004;
        double errors = 0;
        int trials = 20;
        for (int trial = 0; trial < trials; trial++) {
            Matrix channel;
            do {
                channel = noisy(new Matrix(4, 4), 1);
            } while (channel.condition() > 8);
            Matrix received = noisy(channel.times(symbols(4, 256)), noisePower);
            Matrix estimate = Separation.align(Ica.channel(received), noisy(channel.times(1), 0.05));
            assertThat(Separation.interference(estimate, channel)).isLessThan(0.02);
            var sphere = new SphereDecoder(4, 32);
            double unexplained = 0;
            for (int update = 0; update < 3; update++) {
                var moments = new ChannelMoments(received);
                sphere.assume(estimate, noisePower);
                for (int t = 0; t < received.columns(); t++) {
                    sphere.search(received, t);
                    sphere.addTo(moments, t);
                }
                estimate = moments.channel();
                unexplained = moments.noisePower(estimate);
            }
            assertThat(unexplained).isCloseTo(noisePower, withinPercentage(15));
            for (int i = 0; i < 16; i++) {
                estimate.add(i / 4, i % 4, -channel.re(i / 4, i % 4), -channel.im(i / 4, i % 4));
                errors += estimate.power(i / 4, i % 4) / (16 * trials);
            }
        }
        assertThat(errors).isCloseTo(noisePower / 256, withinPercentage(20));
    }

    @Test
    void interferenceAndConditionHaveTheirDefinedValues() {
        var identity = new Matrix(2, 2);
        identity.add(0, 0, 1, 0);
        identity.add(1, 1, 1, 0);
        var swapped = new Matrix(2, 2);
        swapped.add(0, 1, 0, 5);
        swapped.add(1, 0, -1, 0);
        assertThat(swapped.condition()).isCloseTo(5, within(1e-9));
        assertThat(Separation.interference(swapped, identity)).isCloseTo(0, within(1e-9));
        swapped.add(0, 0, 1, 0);
        assertThat(Separation.interference(identity, swapped)).isCloseTo(0.02, within(1e-9));
    }

    private static double[] exhaustive(Matrix channel, Matrix received, double noisePower, byte[] priors) {
        double[][] least = new double[2][priors.length];
        Arrays.fill(least[0], Double.MAX_VALUE);
        Arrays.fill(least[1], Double.MAX_VALUE);
        for (int bits = 0; bits < 1 << priors.length; bits++) {
            double cost = 0;
            for (int row = 0; row < channel.rows(); row++) {
                double re = received.re(row, 0);
                double im = received.im(row, 0);
                for (int column = 0; column < channel.columns(); column++) {
                    double i = Qam16.level(bits >> 4 * column & 3);
                    double q = Qam16.level(bits >> 4 * column + 2 & 3);
                    re -= channel.re(row, column) * i - channel.im(row, column) * q;
                    im -= channel.re(row, column) * q + channel.im(row, column) * i;
                }
                cost += (re * re + im * im) / noisePower;
            }
            for (int bit = 0; bit < priors.length; bit++) {
                cost += (bits >> bit & 1) * priors[bit] / (double) SoftBits.PER_NAT;
            }
            for (int bit = 0; bit < priors.length; bit++) {
                least[bits >> bit & 1][bit] = Math.min(least[bits >> bit & 1][bit], cost);
            }
        }
        Arrays.setAll(least[1], bit -> least[1][bit] - least[0][bit]);
        return least[1];
    }

    private Matrix symbols(int antennas, int length) {
        var symbols = new Matrix(antennas, length);
        for (int i = 0; i < antennas * length; i++) {
            symbols.add(i % antennas, i / antennas, Qam16.level(random.nextInt(4)), Qam16.level(random.nextInt(4)));
        }
        return symbols;
    }

    private Matrix noisy(Matrix matrix, double power) {
        double deviation = Math.sqrt(power / 2);
        for (int i = 0; i < matrix.rows() * matrix.columns(); i++) {
            matrix.add(
                    i % matrix.rows(),
                    i / matrix.rows(),
                    deviation * random.nextGaussian(),
                    deviation * random.nextGaussian());
        }
        return matrix;
    }
}
