package dev.layercast.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Kernel;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolatorTest {
    private static float[] tone(int count, double turnsPerSample) {
        float[] iq = new float[2 * count];
        for (int n = 0; n < count; n++) {
            iq[2 * n] = 1;
        }
        new Mixer().rotate(iq, count, 0, turnsPerSample);
        return iq;
    }

    /** The mean square distance of the output, less its gain, from the tone's closed form at those positions. */
    private static double errorDb(float[] out, double gain, double turnsPerSample, double position, double step) {
        int count = out.length / 2;
        double error = 0;
        for (int n = 0; n < count; n++) {
            double angle = 2 * Math.PI * turnsPerSample * (position + n * step);
            error += Math.pow(out[2 * n] / gain - Math.cos(angle), 2)
                    + Math.pow(out[2 * n + 1] / gain - Math.sin(angle), 2);
        }
        return 10 * Math.log10(error / count);
    }

    @ParameterizedTest
    @CsvSource({
        "9.142857, 9.142857, 7.61, 100",
        "10, 5.714286, 4.76, 100",
        "8, 9.142857, 7.61, 100",
        "20, 1.828571, 1.52, 100",
        "60, 0.3, 0.2, 30",
        "0.1, 20, 0.06, -30",
        "10, 5.714286, 4.76, 46",
        "10, 5.714286, 4.76, -46",
        "10, 9.142857, 7.61, 5.6",
        "20, 10, 7.61, 0",
        "8, 9.142857, 7.61, -26",
        "9.142857, 20, 7.61, 0",
        "5.714286, 10, 4.76, 0"
    })
    void tonesInsideTheBandComeOutAsTheirClosedForm(double inRate, double outRate, double band, double ppm) {
        double step = inRate / outRate * (1 + ppm * 1e-6);
        var vectorFilter = new Interpolator(inRate, outRate, band, Kernel.VECTOR);
        var plainFilter = new Interpolator(inRate, outRate, band, Kernel.PLAIN);
        // The matrices are then for a step that is as far off as may be.
        for (var filter : List.of(vectorFilter, plainFilter)) {
            filter.evaluate(new float[80_000], 10_000, step * (1 - 99e-6), new float[2], 0, 1);
        }
        for (double share = -0.5; share <= 0.5; share += 0.125) {
            float[] in = tone((int) (30_000 + 503 * step), share * band / inRate);
            float[] out = new float[2 * 503];
            float[] plain = new float[out.length];
            vectorFilter.evaluate(in, 10_000.37, step, out, 0, 503);
            plainFilter.evaluate(in, 10_000.37, step, plain, 0, 503);
            assertThat(errorDb(out, 1, share * band / inRate, 10_000.37, step)).isLessThan(-48);
            assertThat(out).isEqualTo(plain);
        }
    }

    /** The tone comes out at its own gain, and its first alias is as far down as with the flat filter. */
    @ParameterizedTest
    @CsvSource({
        "9.142857, 9.142857, 7.61, 100",
        "10, 5.714286, 4.76, 46",
        "10, 5.714286, 4.76, 100",
        "10, 9.142857, 7.61, 5.6",
        "8, 9.142857, 7.61, -26",
        "20, 8.03, 7.61, 0"
    })
    void theDroopingFilterHasTheGainThatItStates(double inRate, double outRate, double band, double ppm) {
        double step = inRate / outRate * (1 + ppm * 1e-6);
        var vector = Interpolator.drooping(inRate, outRate, band, Kernel.VECTOR);
        var plain = Interpolator.drooping(inRate, outRate, band, Kernel.PLAIN);
        float[] out = new float[2 * 503];
        float[] plainOut = new float[out.length];
        for (double share = -0.5; share <= 0.5; share += 0.125) {
            double turns = share * band / inRate;
            vector.evaluate(tone(8000, turns), 300.37, step, out, 0, 503);
            plain.evaluate(tone(8000, turns), 300.37, step, plainOut, 0, 503);
            assertThat(errorDb(out, vector.gainAt(turns), turns, 300.37, step)).isLessThan(-48);
            assertThat(out).isEqualTo(plainOut);
        }
        double edgeGain = vector.gainAt(band / 2 / inRate);
        assertThat(edgeGain).isCloseTo(0.5, within(0.01));
        assertThat(vector.reach()).isLessThan(new Interpolator(inRate, outRate, band, Kernel.PLAIN).reach());
        if (outRate < 0.6 * inRate) {
            vector.evaluate(tone(8000, (outRate - band / 2) / inRate), 300.37, step, out, 0, 503);
            assertThat(Math.hypot(out[0], out[1]) / edgeGain).isLessThan(0.0032);
        }
    }

    /** Each call has the shortest input that it may, and must leave the output around its own alone. */
    @Property(seed = "1", tries = 60)
    void anyRatioReadsAndWritesOnlyItsOwnSamples(
            @ForAll @IntRange(min = 1, max = 40) int inputs,
            @ForAll @IntRange(min = 4, max = 40) int outputs,
            @ForAll @IntRange(min = 1, max = 2500) int count) {
        double band = 0.8 * Math.min(inputs, outputs);
        double step = inputs / (double) outputs;
        var interpolator = new Interpolator(inputs, outputs, band, Kernel.VECTOR);
        float[] in =
                tone((int) (interpolator.reach() + (count - 1) * step) + interpolator.reach() + 1, 0.3 * band / inputs);
        float[] out = new float[2 * (count + 11)];
        interpolator.evaluate(in, interpolator.reach(), step, out, 3, count);

        assertThat(out).startsWith(new float[6]).endsWith(new float[16]);
        double worst = 0;
        for (int n = 0; n < count; n++) {
            double angle = 2 * Math.PI * 0.3 * band / inputs * (interpolator.reach() + n * step);
            worst = Math.max(worst, Math.hypot(out[6 + 2 * n] - Math.cos(angle), out[7 + 2 * n] - Math.sin(angle)));
        }
        assertThat(worst).isLessThan(0.006);
    }

    @Property(seed = "2", tries = 20)
    void theMixerTurnsAsManySamplesAsItIsToldWithEitherKernel(@ForAll @IntRange(max = 499) int count) {
        float[] vector = tone(500, 0.11);
        float[] plain = vector.clone();
        new Mixer(Kernel.VECTOR).rotate(vector, count, 0.2, -0.03);
        new Mixer(Kernel.PLAIN).rotate(plain, count, 0.2, -0.03);

        assertThat(vector).isEqualTo(plain);
        for (int n = 0; n < 500; n++) {
            double angle = 2 * Math.PI * (0.11 * n + (n < count ? 0.2 - 0.03 * n : 0));
            assertThat(Math.hypot(vector[2 * n] - Math.cos(angle), vector[2 * n + 1] - Math.sin(angle)))
                    .isLessThan(1e-6);
        }
    }

    @Test
    void aToneThatWouldAliasIntoTheBandIsRejected() {
        float[] out = new float[2 * 400];
        new Interpolator(10, 5.714, 4.76, Kernel.VECTOR).evaluate(tone(2000, 0.34), 100, 1.75, out, 0, 400);
        for (float value : out) {
            assertThat(Math.abs(value)).isLessThan(0.0032f);
        }
    }

    @Test
    void refusesToReadPastTheInput() {
        var interpolator = new Interpolator(1, 1, 0.8, Kernel.VECTOR);
        assertThatThrownBy(() -> interpolator.evaluate(new float[200], 50, 1, new float[200], 0, 50))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }
}
