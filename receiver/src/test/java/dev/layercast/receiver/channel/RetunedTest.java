package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.Streams.drain;
import static dev.layercast.receiver.channel.Streams.largestError;
import static dev.layercast.receiver.channel.Streams.source;
import static dev.layercast.receiver.channel.Streams.tone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetunedTest {
    private static final double RATE_HZ = 64e6 / 7;
    private static final double OCCUPIED_HZ = 7.61e6;

    @ParameterizedTest
    @CsvSource({"10e6, 1e6", "8e6, 0", "20e6, -6e6", "9142857.142857144, 5e5"})
    void movesAToneAtTheBandEdgeWithoutDelay(double outRateHz, double offsetHz) {
        double toneHz = -3.8e6;
        var in = source(tone(30_001, toneHz / RATE_HZ), RATE_HZ, 1);
        float[] out = drain(new Retuned(in, outRateHz, OCCUPIED_HZ, offsetHz), 1000);
        assertThat(out.length / 2).isEqualTo((int) Math.ceil(30_001 / (RATE_HZ / outRateHz)));
        assertThat(largestError(out, tone(out.length / 2, (toneHz + offsetHz) / outRateHz), 100))
                .isLessThan(0.01);
    }

    @Property(seed = "1", tries = 25)
    void givesTheSameSamplesAtAnyReadSize(
            @ForAll @IntRange(max = 12_000) int samples,
            @ForAll @IntRange(min = 1, max = 9000) int readSamples,
            @ForAll @IntRange(min = 8, max = 20) int outMhz) {
        float[] in = tone(samples, 0.123);
        float[] expected = drain(new Retuned(source(in, RATE_HZ, 0), outMhz * 1e6, OCCUPIED_HZ, 1e5), 4096);
        var again = new Retuned(source(in, RATE_HZ, readSamples), outMhz * 1e6, OCCUPIED_HZ, 1e5);
        assertThat(drain(again, readSamples)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"7e6, 0", "10e6, -1.2e6", "NaN, 0", "10e6, NaN", "Infinity, 0"})
    void refusesARateThatCannotHoldTheSignal(double outRateHz, double offsetHz) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Retuned(source(new float[0], RATE_HZ, 0), outRateHz, OCCUPIED_HZ, offsetHz));
    }

    @Test
    void passesOnAGapAtItsOwnRate() throws IOException {
        var radio = new SampleSource() {
            private int reads;

            @Override
            public double sampleRateHz() {
                return 10e6;
            }

            @Override
            public int read(float[] iq) {
                return ++reads > 20 ? -1 : 1000;
            }

            @Override
            public long samplesLostBeforeRead() {
                return reads == 10 ? 300 : 0;
            }
        };
        var retuned = new Retuned(radio, 20e6, OCCUPIED_HZ, 0);
        long lost = 0;
        while (retuned.read(new float[2000]) >= 0) {
            lost += retuned.samplesLostBeforeRead();
        }
        assertThat(lost).isEqualTo(600);
    }
}
