package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    private static final double SECONDS = 0.05;
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final Capture CLEAN = Capture.of(SIGNAL, SECONDS);
    private static final Capture NOISY = CLEAN.noisy(SIGNAL, 12);

    @ParameterizedTest
    @CsvSource({
        "MHZ_1_7, K1, G1_32, 2.048e6, 100000, -100",
        "MHZ_5, K2, G1_4, 8e6, -1395.09, 100", // half a carrier
        "MHZ_7, K4, G1_16, 8e6, 976.56, -60", // half a carrier
        "MHZ_8, K8, G1_32, 10e6, -100000, 100"
    })
    void locksAtMinusThreeDecibels(
            Bandwidth bandwidth, FftSize fft, Guard guard, double rateHz, double cfoHz, double ppm) throws IOException {
        var signal = new Signal(
                Standard.DVB_SH,
                bandwidth,
                fft,
                guard,
                Modulation.QPSK,
                Hierarchy.NONE,
                CodeRate.R1_5,
                null,
                InterleaverProfile.SHORT);
        Capture capture = Capture.of(signal, SECONDS)
                .retuned(signal, rateHz, 0)
                .through(signal, new ChannelSettings(-3, ChannelProfile.AWGN, 0, cfoHz, ppm, 1));
        ReceiverStatus status = Outcome.of(capture).isWhole(signal, SECONDS).status();
        assertThat(status.cfoHz()).isCloseTo(cfoHz, within(15.0));
        assertThat(status.clockPpm()).isCloseTo(ppm, within(1.0));
        assertThat(status.cnDb()).isCloseTo(-3, within(0.4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 511, 2559})
    void startsAtAnySample(int first) throws IOException {
        Outcome.of(NOISY.from(first)).isWhole(SIGNAL, SECONDS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e25})
    void takesAnyLevel(double gain) throws IOException {
        Outcome.of(NOISY.scaled(gain)).isWhole(SIGNAL, SECONDS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void findsASignalThatStartsLate(double noiseRms) throws IOException {
        Outcome outcome = Outcome.of(
                        Capture.noise(0.7, NOISY.rateHz(), noiseRms).then(NOISY))
                .isWhole(SIGNAL, SECONDS);
        assertThat(outcome.status().layer(Layer.LP).errored()).isZero();
    }

    @Test
    void findsAnInvertedSignal() throws IOException {
        Capture shifted = CLEAN.through(SIGNAL, new ChannelSettings(12, ChannelProfile.AWGN, 0, 30e3, 30, 1));
        Outcome outcome = Outcome.of(shifted.mapped(1, 0, 0, -1)).isWhole(SIGNAL, SECONDS);
        assertThat(outcome.status().cfoHz()).isCloseTo(-30e3, within(5.0));
    }

    /** 1.19 MHz is where the pilots of 8K repeat. */
    @ParameterizedTest
    @CsvSource({"K2, 201e3", "K2, 300e3", "K2, -420e3", "K2, -2.7e6", "K8, 1.1886e6"})
    void findsASignalOffCentre(FftSize fft, double offsetHz) throws IOException {
        Signal signal = Signals.dvbSh(fft, Guard.G1_4, Modulation.QPSK, Hierarchy.NONE, CodeRate.R1_2, null);
        Outcome outcome = Outcome.of(Capture.of(signal, SECONDS)
                        .retuned(signal, 11e6, offsetHz)
                        .noisy(signal, 15))
                .isWhole(signal, SECONDS);
        assertThat(outcome.status().cfoHz()).isCloseTo(offsetHz, within(5.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1.5e6})
    void findsASignalBesideANeighbourTwentyDecibelsStronger(double offsetHz) throws IOException {
        Signal other = Signals.dvbSh(FftSize.K4, Guard.G1_8, Modulation.QPSK, Hierarchy.NONE, CodeRate.R1_2, null);
        Capture neighbour = Capture.of(other, SECONDS).retuned(other, 16e6, offsetHz + 5.2e6);
        Outcome.of(CLEAN.retuned(SIGNAL, 16e6, offsetHz).noisy(SIGNAL, 16).plus(neighbour, 10, 0))
                .isWhole(SIGNAL, SECONDS);
    }

    @Test
    void correctsImbalanceAndDc() throws IOException {
        Capture shifted = CLEAN.through(SIGNAL, new ChannelSettings(25, ChannelProfile.AWGN, 0, 7e3, 0, 1));
        // 2 dB and 10 degrees leave an image 17 dB down, and the DC is as strong as the signal.
        Outcome outcome = Outcome.of(shifted.mapped(1.26, 0, 0.174, 0.985).withTone(0, 0.2))
                .isWhole(SIGNAL, SECONDS);
        assertThat(outcome.status().cnDb()).isGreaterThan(22.5); // a mean that includes the 50 ms of settling
    }

    @Test
    void saysHowFarItGot() throws IOException {
        assertThat(Outcome.of(NOISY.slice(0, 0)).advice()).startsWith("no power: no samples");
        Outcome constant = Outcome.of(Capture.noise(0.1, 10e6, 0).withTone(0, 0.3));
        assertThat(constant.status().lock()).isEqualTo(LockState.NO_POWER);
        Outcome noise = Outcome.of(Capture.noise(0.3, 10e6, 0.1));
        assertThat(noise.status().lock()).isEqualTo(LockState.NO_OFDM);
        assertThat(noise.advice()).startsWith("no OFDM").contains("10.000 Msps");
        Outcome brief = Outcome.of(NOISY.slice(0, NOISY.at(0.08)));
        assertThat(brief.status().lock()).isEqualTo(LockState.NO_TPS);
        assertThat(brief.advice()).startsWith("OFDM (5 MHz 2k guard 1/4) but no TPS yet");
    }

    @Test
    void givenParametersNarrowTheSearch() throws IOException {
        ReceiverSettings defaults = ReceiverSettings.defaults();
        Outcome.of(
                        NOISY.source(),
                        defaults.withBandwidth(Bandwidth.MHZ_5)
                                .withFft(FftSize.K2)
                                .withGuard(Guard.G1_4))
                .isWhole(SIGNAL, SECONDS);
        assertThat(Outcome.of(NOISY.source(), defaults.withFft(FftSize.K8))
                        .status()
                        .lock())
                .isEqualTo(LockState.NO_OFDM);
        assertThat(Outcome.of(NOISY.source(), defaults.withStandard(Standard.DVB_T))
                        .advice())
                .contains("another standard");
        assertThatThrownBy(() -> Outcome.of(NOISY.source(), defaults.withBandwidth(Bandwidth.MHZ_8)))
                .isInstanceOf(UnsupportedSignalException.class)
                .hasMessageContaining("too low for a 8 MHz signal");
    }
}
