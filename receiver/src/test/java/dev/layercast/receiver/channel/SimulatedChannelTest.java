package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.Streams.drain;
import static dev.layercast.receiver.channel.Streams.largestError;
import static dev.layercast.receiver.channel.Streams.power;
import static dev.layercast.receiver.channel.Streams.source;
import static dev.layercast.receiver.channel.Streams.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatedChannelTest {
    private static final double RATE_HZ = 10e6;
    private static final double NO_NOISE = Double.POSITIVE_INFINITY;

    @Test
    void noiseIsWhiteGaussianAndCountsInsideTheOccupiedBand() {
        int samples = 400_000;
        var settings = new ChannelSettings(10, ChannelProfile.AWGN, 0, 0, 0, 1);
        float[] out = drain(new SimulatedChannel(source(new float[2 * samples], RATE_HZ, 0), settings, 2, 4e6, 0), 999);
        double expected = 2 * 0.1 * 10 / 4;
        double[] powers = powers(out);
        assertThat(mean(powers)).isCloseTo(expected, within(0.01 * expected));
        assertThat(shareBelow(powers, 5 * expected)).isCloseTo(1 - Math.exp(-5), within(6e-4));
        assertThat(correlation(out, 1)).isCloseTo(0, within(0.01 * expected));
    }

    @Test
    void noiseCanBeAdded() {
        var settings = new ChannelSettings(NO_NOISE, ChannelProfile.AWGN, 0, 0, 0, 1);
        var channel = new SimulatedChannel(source(new float[200_000], RATE_HZ, 0), settings, 2, 4e6, 0);
        channel.adjust(20, 0);
        assertThat(mean(powers(drain(channel, 999)))).isCloseTo(0.05, within(0.001));
    }

    @Test
    void slowedFadingEqualsFadingThatWasBuiltSlow() {
        float[] in = tone(100_000, 0.1);
        var slowed = new SimulatedChannel(source(in, RATE_HZ, 0), fading(ChannelProfile.TU6, 500, 3), 1, 4e6, 0);
        var slow = new SimulatedChannel(source(in, RATE_HZ, 0), fading(ChannelProfile.TU6, 100, 3), 1, 4e6, 0);
        slowed.adjust(NO_NOISE, 100);
        assertThatIllegalArgumentException().isThrownBy(() -> slowed.adjust(NO_NOISE, 501));
        // The first block's step was made at the full pace.
        assertThat(largestError(drain(slowed, 999), drain(slow, 999), 50)).isLessThan(0.15);
    }

    @Test
    void offsetAndClockErrorMoveATone() {
        var settings = new ChannelSettings(NO_NOISE, ChannelProfile.AWGN, 0, -37e3, 105, 1);
        float[] out = pass(tone(100_000, 3e6 / RATE_HZ), RATE_HZ, settings);
        assertThat(out.length / 2).isEqualTo(100_011);
        assertThat(largestError(out, tone(100_011, (3e6 - 37e3) / (RATE_HZ * 1.000105)), 50))
                .isLessThan(0.01);
    }

    /** The sum in EN 300 744 annex B, evaluated with numpy. */
    @ParameterizedTest
    @CsvSource({"-3.8e6, 1.4551, -0.3526", "-1e6, -0.2607, -0.4909", "0e6, -0.0044, -0.0336", "2.5e6, 0.7437, -0.8346"})
    void rayleighHasTheResponseOfP1(double hz, double re, double im) {
        float[] out = pass(tone(2000, hz / RATE_HZ), RATE_HZ, fading(ChannelProfile.RAYLEIGH, 0, 1));
        assertThat((double) out[2000]).isCloseTo(re, within(0.01)); // the tone has made whole turns by sample 1000
        assertThat((double) out[2001]).isCloseTo(im, within(0.01));
    }

    @ParameterizedTest
    @EnumSource(names = {"TU6", "SFN"})
    void fadingIsRayleighWithTheJakesAutocorrelation(ChannelProfile profile) {
        double rateHz = 1e5;
        double dopplerHz = 100;
        float[] out = pass(tone(2_000_000, 0), rateHz, fading(profile, dopplerHz, 1));
        double[] powers = powers(out);
        assertThat(mean(powers)).isCloseTo(1, within(0.08));
        assertThat(shareBelow(powers, 0.1)).isCloseTo(1 - Math.exp(-0.1), within(0.015));
        // The Bessel function J0 at 1, at its first zero and at its first minimum.
        double lagPerRad = rateHz / (2 * Math.PI * dopplerHz);
        assertThat(correlation(out, (int) lagPerRad)).isCloseTo(0.765, within(0.08));
        assertThat(correlation(out, (int) (2.405 * lagPerRad))).isCloseTo(0, within(0.08));
        assertThat(correlation(out, (int) (3.832 * lagPerRad))).isCloseTo(-0.403, within(0.08));
    }

    @Test
    void sfnHasTheTu6ProfileTwice() {
        int draws = 400;
        double[] profile = new double[600];
        float[] impulse = new float[2 * profile.length];
        impulse[0] = 1;
        for (int seed = 0; seed < draws; seed++) {
            float[] out = pass(impulse, RATE_HZ, fading(ChannelProfile.SFN, 0, seed));
            Arrays.setAll(profile, n -> profile[n] + power(out, n) / draws);
        }
        int[] delays = {0, 2, 5, 16, 23, 50};
        double[] shares = {0.190, 0.379, 0.239, 0.095, 0.060, 0.038};
        for (int i = 0; i < delays.length; i++) {
            assertThat(profile[delays[i]]).isCloseTo(shares[i] / 2, within(shares[i] / 10));
            assertThat(profile[400 + delays[i]]).isCloseTo(shares[i] / 2, within(shares[i] / 10));
        }
    }

    @Test
    void satelliteIsRiceFadingWithBlockagesOfSeconds() {
        int rateHz = 10_000;
        double[] powers = powers(pass(tone(100 * rateHz, 0), rateHz, fading(ChannelProfile.SATELLITE, 100, 1)));
        double[] clear = Arrays.copyOf(powers, 39 * rateHz / 10);
        assertThat(mean(clear)).isCloseTo(1, within(0.08));
        // With Rice factor K the power has the variance (1 + 2 K) / (1 + K)^2.
        assertThat(mean(Arrays.stream(clear).map(p -> (p - 1) * (p - 1)).toArray()))
                .isCloseTo(21 / 121.0, within(0.05));
        assertThat(shareBelow(powers, 0.01)).isCloseTo(2 / (2 + 8.0), within(0.06));
    }

    @ParameterizedTest
    @EnumSource
    void keepsEverySampleAndDependsOnlyOnTheSeed(ChannelProfile profile) {
        float[] in = tone(20_011, 0.21);
        var settings = new ChannelSettings(7, profile, 300, 1234, -70, 5);
        float[] out = pass(in, RATE_HZ, settings);
        assertThat(out).hasSize(2 * 20_010);
        assertThat(drain(new SimulatedChannel(source(in, RATE_HZ, 9), settings, 1, 0.8 * RATE_HZ, 50e-6), 7))
                .isEqualTo(out);
        assertThat(pass(in, RATE_HZ, new ChannelSettings(7, profile, 300, 1234, -70, 6)))
                .isNotEqualTo(out);
        assertThat(pass(new float[0], RATE_HZ, settings)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"NaN,0,0,0", "-Infinity,0,0,0", "0,-1,0,0", "0,1e6,0,0", "0,0,NaN,0", "0,0,6e6,0", "0,0,0,-1e6"})
    void refusesImpossibleSettings(double cnDb, double dopplerHz, double cfoHz, double ppm) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pass(
                        new float[0],
                        RATE_HZ,
                        new ChannelSettings(cnDb, ChannelProfile.TU6, dopplerHz, cfoHz, ppm, 0)));
    }

    private static ChannelSettings fading(ChannelProfile profile, double dopplerHz, long seed) {
        return new ChannelSettings(NO_NOISE, profile, dopplerHz, 0, 0, seed);
    }

    private static float[] pass(float[] in, double rateHz, ChannelSettings settings) {
        return drain(new SimulatedChannel(source(in, rateHz, 0), settings, 1, 0.8 * rateHz, 50e-6), 4096);
    }

    private static double[] powers(float[] iq) {
        return IntStream.range(0, iq.length / 2).mapToDouble(n -> power(iq, n)).toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double shareBelow(double[] values, double limit) {
        return Arrays.stream(values).filter(value -> value < limit).count() / (double) values.length;
    }

    /** The real part of the autocorrelation. */
    private static double correlation(float[] iq, int lag) {
        double sum = 0;
        for (int i = 2 * lag; i < iq.length; i++) {
            sum += iq[i] * iq[i - 2 * lag];
        }
        return sum / (iq.length / 2 - lag);
    }
}
