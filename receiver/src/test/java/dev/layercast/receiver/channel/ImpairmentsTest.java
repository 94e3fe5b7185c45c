package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.Streams.drain;
import static dev.layercast.receiver.channel.Streams.largestError;
import static dev.layercast.receiver.channel.Streams.power;
import static dev.layercast.receiver.channel.Streams.source;
import static dev.layercast.receiver.channel.Streams.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.receiver.Peers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each impairment against its closed form, and those that the peer {@code impair} has against it. */
class ImpairmentsTest {
    private static final double RATE_HZ = 1e6;
    private static final ChannelSettings CLEAN =
            new ChannelSettings(Double.POSITIVE_INFINITY, ChannelProfile.AWGN, 0, 0, 0, 1);

    /** The figures are those of Layercast 0.1.0, whose simulator runs must carry on with the same channel. */
    @ParameterizedTest
    @CsvSource({
        "AWGN, 1.1377, 0.0105, 1.12421",
        "RAYLEIGH, -0.1007, 1.0458, 1.12018",
        "TU6, -0.4135, 0.5009, 1.12673",
        "SFN, 0.0421, 0.9382, 1.11708",
        "SATELLITE, -0.8025, 0.6428, 0.91916",
    })
    void withoutThemASeedGivesTheSamplesThatItAlwaysGave(ChannelProfile profile, float i, float q, double meanPower) {
        var settings = new ChannelSettings(10, profile, 20, 100, 50, 7);
        float[] out = drain(new SimulatedChannel(source(tone(201_000, 0), 1e4, 0), settings, 1, 8e3, 1e-3), 999);
        assertThat(Arrays.copyOfRange(out, 2000, 2002)).containsExactly(new float[] {i, q}, within(2e-4f));
        assertThat(meanPower(out, 0, 200_000)).isCloseTo(meanPower, within(1e-4));
    }

    @Test
    void echoesResamplingDriftFadesAndTheTimesOfBurstsAreThoseOfImpair(@TempDir Path folder) throws IOException {
        float[] in = sum(tone(60_000, 0.31), tone(60_000, -0.12));
        var bytes = ByteBuffer.allocate(Float.BYTES * in.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(in);
        Path out = folder.resolve("out.cf32");
        Peers.impair(
                Files.write(folder.resolve("in.cf32"), bytes.array()),
                out,
                List.of(("--rate 1e6 --bandwidth 7e5 --echo 10.4:-3 --echo 300:-9 --resample 1.3e6 --ppm 900 --cfo 2000"
                                + " --drift=-5e5 --fade 0.01:0.03:-20 --fade 0.02:0.04:6 --bursts 100:60:7")
                        .split(" ")));
        float[] theirs = new float[(int) Files.size(out) / Float.BYTES];
        ByteBuffer.wrap(Files.readAllBytes(out))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(theirs);
        var impairments = new Impairments(
                null,
                List.of(new Tap(0, 0, null), new Tap(10.4, -3, null), new Tap(300, -9, null)),
                1.3e6,
                -5e5,
                0,
                List.of(new Fade(0.01, 0.03, -20), new Fade(0.02, 0.04, 6)),
                List.of(new Bursts(100, 60, 7)),
                List.of());
        var settings = new ChannelSettings(Double.POSITIVE_INFINITY, ChannelProfile.AWGN, 0, 2000, 900, 1, impairments);
        float[] ours = drain(new SimulatedChannel(source(in, RATE_HZ, 0), settings, 2, 7e5, 0), 999);

        assertThat(ours).hasSameSizeAs(theirs);
        int[] inBursts = IntStream.range(0, ours.length / 2)
                .filter(n -> power(theirs, n) > 100)
                .toArray();
        assertThat(inBursts.length).isCloseTo(9 * 130, within(9));
        assertThat(IntStream.of(inBursts)
                        .mapToDouble(n -> power(ours, n))
                        .average()
                        .orElseThrow())
                .isCloseTo(2e6, withinPercentage(10));
        for (int n : inBursts) {
            Arrays.fill(ours, 2 * n, 2 * n + 2, 0);
            Arrays.fill(theirs, 2 * n, 2 * n + 2, 0);
        }
        assertThat(largestError(ours, theirs, 500)).isLessThan(0.04);
    }

    @ParameterizedTest
    @ValueSource(doubles = {50e3, 20e6})
    void driftIsALinearChirp(double rateHz) {
        var drift = new Impairments(null, List.of(), null, -5000, 0, List.of(), List.of(), List.of());
        float[] chirp = new float[200_000];
        for (int n = 0; n < chirp.length / 2; n++) {
            double rad = -Math.PI * 5000 * Math.pow(n / rateHz, 2);
            chirp[2 * n] = (float) Math.cos(rad);
            chirp[2 * n + 1] = (float) Math.sin(rad);
        }
        assertThat(largestError(pass(tone(100_000, 0), rateHz, CLEAN.with(drift)), chirp, 0))
                .isLessThan(1e-5);
    }

    /** A line of half-power width w has the autocorrelation exp(-pi w t). */
    @Test
    void phaseNoiseMakesALorentzianLine() {
        var noisy = new Impairments(null, List.of(), null, 0, 10e3, List.of(), List.of(), List.of());
        float[] out = pass(tone(400_000, 0), RATE_HZ, CLEAN.with(noisy));
        for (int lag : new int[] {0, 5, 20, 60}) {
            assertThat(correlation(out, lag)).isCloseTo(Math.exp(-Math.PI * 10e3 * lag / RATE_HZ), within(0.02));
        }
    }

    @ParameterizedTest
    @CsvSource({"50e3, 0", "50e3, 2000", "2e6, 3000"})
    void aCarrierHasItsFrequencyItsLevelAndItsDeviation(double rateHz, double deviationHz) {
        var carrier = new Carrier(-7e3, 5, deviationHz);
        var impairments = new Impairments(null, List.of(), null, 0, 0, List.of(), List.of(), List.of(carrier));
        float[] out = pass(new float[400_000], rateHz, CLEAN.with(impairments));
        double[] hz = IntStream.range(0, out.length / 2 - 1)
                .mapToDouble(n -> Math.IEEEremainder(rad(out, n + 1) - rad(out, n), 2 * Math.PI) * rateHz / 2 / Math.PI)
                .toArray();
        double meanHz = Arrays.stream(hz).average().orElseThrow();
        double variance =
                Arrays.stream(hz).map(f -> Math.pow(f - meanHz, 2)).average().orElseThrow();
        assertThat(meanHz).isCloseTo(-7e3, within(20.0));
        assertThat(Math.sqrt(variance)).isCloseTo(deviationHz, within(1 + 0.05 * deviationHz));
        assertThat(IntStream.range(0, 1000).mapToDouble(n -> power(out, n)))
                .allSatisfy(power -> assertThat(power).isCloseTo(Math.pow(10, 0.5), within(1e-3)));
    }

    /** By Bussgang the distortion is E[x g²] / E[x g]² - 1, for an exponential power x and the gain g; by SciPy. */
    @ParameterizedTest
    @CsvSource({"0, -12.96", "4, -18.94", "8, -28.49"})
    void anAmplifierKeepsTheMeanPowerAndDistortsAsRappsDoes(double backoffDb, double distortionDb) {
        var random = new Random(1);
        float[] in = new float[400_000];
        for (int i = 0; i < in.length; i++) {
            in[i] = (float) (random.nextGaussian() * Math.sqrt(0.5));
        }
        float[] out = drain(new SimulatedChannel(source(in, RATE_HZ, 0), amplified(backoffDb), 1, RATE_HZ / 4, 0), 999);
        double match =
                IntStream.range(0, in.length).mapToDouble(i -> in[i] * out[i]).sum() / 200_000;
        double share = match * match / (meanPower(in, 0, 200_000) * meanPower(out, 0, 200_000));
        assertThat(meanPower(out, 0, 200_000)).isCloseTo(1, within(0.01));
        assertThat(10 * Math.log10((1 - share) / share)).isCloseTo(distortionDb, within(0.2));
    }

    @Test
    void anAmplifiersProductsDoNotFoldBackIntoTheBand() {
        float[] in = sum(tone(20_000, 0.35), tone(20_000, -0.05));
        float[] out = drain(new SimulatedChannel(source(in, RATE_HZ, 0), amplified(3), 2, 0.8 * RATE_HZ, 0), 999);
        assertThat(out).hasSameSizeAs(in);
        // The third-order products lie at -0.45, and at 0.75, which would fold to -0.25.
        assertThat(amplitude(out, -0.45)).isGreaterThan(0.03);
        assertThat(amplitude(out, -0.25)).isLessThan(0.003);
    }

    @Test
    void aTapFadesAtItsOwnDopplerShiftOrElseAtTheChannels() {
        List<Tap> taps = List.of(new Tap(0, -40, 0.0), new Tap(20, -43, 500.0), new Tap(40, -46, null));
        var impairments = new Impairments(null, taps, null, 0, 0, List.of(), List.of(), List.of());
        float[] out = pass(tone(400_000, 0), 50e3, CLEAN.with(impairments).withDopplerHz(250));
        double total = 1 + 0.5012 + 0.2512;
        // After 38 samples the two Jakes autocorrelations are J0(2.388) = 0.009 and J0(1.194) = 0.674.
        assertThat(correlation(out, 0)).isCloseTo(1, within(0.03));
        assertThat(correlation(out, 38)).isCloseTo((1 + 0.5012 * 0.009 + 0.2512 * 0.674) / total, within(0.03));
        assertThat(amplitude(out, 0)).isCloseTo(Math.sqrt(1 / total), within(0.03));
    }

    @Test
    void afterResamplingTheNoiseStillCountsInsideTheBandAndAFadeLeavesItAlone() {
        var impairments =
                new Impairments(null, List.of(), 3e6, 0, 0, List.of(new Fade(0.05, 1, -200)), List.of(), List.of());
        float[] out = pass(tone(100_000, 0.1), RATE_HZ, CLEAN.with(impairments).withCnDb(10));
        assertThat(meanPower(out, 0, 150_000)).isCloseTo(1 + 0.1 * 3 / 0.8, withinPercentage(1));
        assertThat(meanPower(out, 150_000, 300_000)).isCloseTo(0.1 * 3 / 0.8, withinPercentage(1));
    }

    @Test
    void aSignalNearTheEdgeSurvivesResampling() {
        var impairments = new Impairments(null, List.of(), 500e3, 0, 0, List.of(), List.of(), List.of());
        var input = new ChannelInput(1, 100e3, 185e3, 0, 0);
        float[] out = drain(
                new SimulatedChannel(source(tone(20_000, 0.235), RATE_HZ, 0), CLEAN.with(impairments), input), 999);
        assertThat(largestError(out, tone(10_000, 0.47), 200)).isLessThan(0.01);
    }

    @Test
    void noSampleDependsOnTheSizesOfTheReads() {
        var all = new Impairments(
                5.0,
                List.of(new Tap(0, 0, 0.0), new Tap(3.3, -3, 80.0)),
                1.1e6,
                1000,
                50,
                List.of(new Fade(0.004, 0.011, -10)),
                List.of(new Bursts(20, 20, 1), new Bursts(3, 10, 0.7)),
                List.of(new Carrier(1e5, 0, 3000), new Carrier(-2e5, 3, 0)));
        ChannelSettings settings = CLEAN.with(all).withCnDb(10);
        float[] in = tone(20_000, 0.1);
        assertThat(drain(new SimulatedChannel(source(in, RATE_HZ, 1), settings, 1, 8e5, 0), 7))
                .isEqualTo(drain(new SimulatedChannel(source(in, RATE_HZ, 2), settings, 1, 8e5, 0), 9000));
    }

    private static ChannelSettings amplified(double backoffDb) {
        return CLEAN.with(new Impairments(backoffDb, List.of(), null, 0, 0, List.of(), List.of(), List.of()));
    }

    private static float[] pass(float[] in, double rateHz, ChannelSettings settings) {
        return drain(new SimulatedChannel(source(in, rateHz, 0), settings, 1, 0.8 * rateHz, 0), 999);
    }

    private static float[] sum(float[] a, float[] b) {
        float[] sum = a.clone();
        IntStream.range(0, sum.length).forEach(i -> sum[i] += b[i]);
        return sum;
    }

    private static double rad(float[] iq, int n) {
        return Math.atan2(iq[2 * n + 1], iq[2 * n]);
    }

    private static double meanPower(float[] iq, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(n -> power(iq, n))
                .average()
                .orElseThrow();
    }

    /** The real part. */
    private static double correlation(float[] iq, int lag) {
        return 2
                * IntStream.range(2 * lag, iq.length)
                        .mapToDouble(i -> iq[i] * iq[i - 2 * lag])
                        .average()
                        .orElseThrow();
    }

    private static double amplitude(float[] iq, double turnsPerSample) {
        float[] tone = tone(iq.length / 2, turnsPerSample);
        double re = 0;
        double im = 0;
        for (int i = 0; i < iq.length; i += 2) {
            re += iq[i] * tone[i] + iq[i + 1] * tone[i + 1];
            im += iq[i + 1] * tone[i] - iq[i] * tone[i + 1];
        }
        return Math.hypot(re, im) / (iq.length / 2);
    }
}
