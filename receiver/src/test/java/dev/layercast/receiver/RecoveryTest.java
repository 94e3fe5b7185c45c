package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    private static final double SECONDS = 1.1;
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final Capture NOISY = Capture.of(SIGNAL, SECONDS).noisy(SIGNAL, 13);
    private static final int BREAK = NOISY.at(0.5);
    private static final int SYMBOL = 2560;
    /** Packets on either side of a break share its interleaver's span of 0.21 s. */
    private static final double BREAK_COSTS_SECONDS = 0.35;

    /** Among them: what folds onto the same pilot delays, whole symbols, pilot periods, frames and super-frames. */
    @ParameterizedTest
    @ValueSource(
            ints = {
                1,
                3,
                40,
                171,
                683,
                1365,
                4 * SYMBOL - 1365,
                SYMBOL,
                4 * SYMBOL,
                4 * SYMBOL + 512,
                68 * SYMBOL,
                272 * SYMBOL,
                654_321
            })
    void comesBackAfterACut(int lost) throws IOException {
        Outcome.of(NOISY.slice(0, BREAK).then(NOISY.from(BREAK + lost)))
                .lacksAtMost(BREAK_COSTS_SECONDS + lost / NOISY.rateHz(), SIGNAL, SECONDS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void comesBackAfterInsertedSamples(double noiseRms) throws IOException {
        Capture inserted = Capture.noise(0.2345, NOISY.rateHz(), noiseRms);
        Outcome outcome = Outcome.of(NOISY.slice(0, BREAK).then(inserted).then(NOISY.from(BREAK)))
                .lacksAtMost(BREAK_COSTS_SECONDS, SIGNAL, SECONDS);
        assertThat(outcome.status().relocks()).isOne();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 30, 1e9})
    void comesBackAfterAJumpInLevel(double gain) throws IOException {
        Outcome.of(NOISY.slice(0, BREAK).then(NOISY.from(BREAK).scaled(gain)))
                .lacksAtMost(BREAK_COSTS_SECONDS, SIGNAL, SECONDS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {400, 900, 2232, -50e3})
    void comesBackAfterAJumpInFrequency(double jumpHz) throws IOException {
        var shift = new ChannelSettings(Double.POSITIVE_INFINITY, ChannelProfile.AWGN, 0, jumpHz, 0, 1);
        Outcome.of(NOISY.slice(0, BREAK).then(NOISY.from(BREAK).through(SIGNAL, shift)))
                .lacksAtMost(BREAK_COSTS_SECONDS, SIGNAL, SECONDS);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY, 3e38f, 1e6f})
    void theInterleaverBridgesSamplesThatAreNotNumbersOrHuge(float value) throws IOException {
        Capture spoiled = NOISY.filled(BREAK, BREAK + NOISY.at(0.01), value).filled(2 * BREAK, 2 * BREAK + 1, value);
        Outcome.of(spoiled).isWhole(SIGNAL, SECONDS);
    }

    @Test
    void theInterleaverBridgesAGapThatTheSourceReports() throws IOException {
        ReceiverStatus status = Outcome.of(NOISY.withGap(0.5, 0.54), ReceiverSettings.defaults())
                .isWhole(SIGNAL, SECONDS)
                .status();
        assertThat(status.samplesDropped()).isEqualTo(NOISY.at(0.54) - BREAK);
        assertThat(status.relocks()).isZero();
    }

    @Test
    void followsAChangeOfParametersAndOfStandard() throws IOException {
        Signal[] signals = {
            SIGNAL,
            Signals.dvbSh(FftSize.K2, Guard.G1_4, Modulation.QPSK, Hierarchy.NONE, CodeRate.R1_2, null),
            new Signal(
                    Standard.DVB_T,
                    Bandwidth.MHZ_5,
                    FftSize.K2,
                    Guard.G1_4,
                    Modulation.QAM16,
                    Hierarchy.NONE,
                    CodeRate.R2_3,
                    null,
                    InterleaverProfile.NONE),
            Signals.dvbSh(FftSize.K8, Guard.G1_8, Modulation.QAM16, Hierarchy.NONE, CodeRate.R2_5, null)
        };
        Capture all = NOISY.slice(0, 0);
        long sent = 0;
        for (Signal signal : signals) {
            all = all.then(Capture.of(signal, 0.1));
            sent += Capture.sent(signal, Layer.HP, 0.1);
        }
        Outcome outcome = Outcome.of(all.noisy(SIGNAL, 15));
        assertThat(outcome.correct(Layer.HP)).isEqualTo(sent);
        assertThat(outcome.status().relocks()).isEqualTo(3);
    }

    @Test
    void theLongInterleaverBridgesTwoSecondsWithoutSignal() throws IOException {
        var signal = new Signal(
                Standard.DVB_SH,
                Bandwidth.MHZ_5,
                FftSize.K2,
                Guard.G1_4,
                Modulation.QAM16,
                Hierarchy.ALPHA_2,
                CodeRate.R1_3,
                CodeRate.R1_3,
                InterleaverProfile.LONG);
        Transmitter transmitter = Capture.transmitter(signal, 0.5);
        var blocked = new SampleSource() {
            private double seconds;

            @Override
            public double sampleRateHz() {
                return transmitter.sampleRateHz();
            }

            @Override
            public int read(float[] iq) throws IOException {
                int count = transmitter.read(iq);
                seconds += count / sampleRateHz();
                if (seconds > 5 && seconds < 7) {
                    Arrays.fill(iq, 0);
                }
                return count;
            }
        };
        SampleSource source =
                Capture.through(blocked, signal, new ChannelSettings(13, ChannelProfile.AWGN, 0, 20e3, 40, 1));
        assertThat(Outcome.of(source, ReceiverSettings.defaults())
                        .isWhole(signal, 0.5)
                        .status()
                        .relocks())
                .isZero();
    }
}
