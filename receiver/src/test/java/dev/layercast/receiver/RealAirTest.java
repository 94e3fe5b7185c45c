package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.channel.Bursts;
import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drift, impulses, interferers and the amateur bandwidths, and what the receiver says of them. */
class RealAirTest {
    private static final double SECONDS = 0.3;
    private static final Signal SIGNAL = Signals.SMALL;
    private static final Capture CLEAN = Capture.of(SIGNAL, SECONDS);

    @Test
    void followsDrift() throws IOException {
        ReceiverStatus status = Outcome.of(CLEAN.impaired(SIGNAL, 12.3, -4000))
                .isWhole(SIGNAL, SECONDS)
                .status();

        assertThat(status.trouble()).isEmpty();
        assertThat(status.cfoHz()).isCloseTo(700 - 4000 * status.signalSeconds(), within(50.0));
    }

    @ParameterizedTest
    @CsvSource({"20, 30, 2", "1000, 0, 12", "1000, 25, 12"})
    void blanksImpulsesAndWeighsDownBursts(double us, double levelDb, double periodMs) throws IOException {
        ReceiverStatus status = Outcome.of(CLEAN.impaired(SIGNAL, 17, 0, new Bursts(us, levelDb, periodMs)))
                .isWhole(SIGNAL, SECONDS)
                .status();

        assertThat(status.trouble()).containsExactly(Trouble.BURSTS);
        assertThat(status.advice()).isEmpty();
        assertThat(status.cnDb()).isCloseTo(17, within(0.4));
    }

    @ParameterizedTest
    @CsvSource({"312345, 20, 0", "-5000, 7, 2000"})
    void notchesAnInterfererThatIsThereFromTheStart(double hertz, double levelDb, double deviationHz)
            throws IOException {
        Outcome outcome = Outcome.of(CLEAN.impaired(SIGNAL, 15, 0, new Carrier(hertz, levelDb, deviationHz)))
                .isWhole(SIGNAL, SECONDS);

        assertThat(outcome.status().trouble()).containsExactly(Trouble.NARROW_INTERFERER);
    }

    @Test
    void notchesAnInterfererThatComesLater() throws IOException {
        int start = CLEAN.at(0.4);
        Capture noisy = CLEAN.noisy(SIGNAL, 15);

        Outcome.of(noisy.slice(0, start).then(noisy.from(start).withTone(-123456, 2)))
                .isWhole(SIGNAL, SECONDS);
    }

    @Test
    void blankingSparesASignalThatRisesOutOfAFade() throws IOException {
        Outcome outcome = Outcome.of(CLEAN.impaired(SIGNAL, 45, 0, new Fade(0.3, 0.45, -30)))
                .isWhole(SIGNAL, SECONDS);

        assertThat(outcome.status().trouble()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"KHZ_66, DVB_T, 4e5", "KHZ_333, DVB_SH, 2.4e6", "MHZ_1, DVB_T, 1.024e6", "MHZ_2_5, DVB_T, 4.8e6"})
    void findsAnAmateurBandwidthUnnamed(Bandwidth bandwidth, Standard standard, double rateHz) throws IOException {
        var signal = new Signal(
                standard,
                bandwidth,
                FftSize.K2,
                Guard.G1_32,
                Modulation.QPSK,
                Hierarchy.NONE,
                CodeRate.R2_3,
                null,
                InterleaverProfile.NONE);
        double seconds = 1e5 / bandwidth.nominalHz();
        Capture capture = Capture.of(signal, seconds)
                .retuned(signal, rateHz, 0)
                .through(signal, new ChannelSettings(9, ChannelProfile.AWGN, 0, -25e3, 30, 1));

        assertThat(Outcome.of(capture).isWhole(signal, seconds).status().cfoHz())
                .isCloseTo(-25e3, within(5.0));
        assertThat(signal.toString().contains("outside the standard")).isEqualTo(standard == Standard.DVB_SH);
    }
}
