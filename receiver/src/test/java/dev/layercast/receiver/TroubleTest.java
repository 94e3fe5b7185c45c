package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each trouble is named, alone, where it is the cause. RealAirTest and OverloadTest have the other three. */
class TroubleTest {
    private static final Signal SIGNAL = Signals.SMALL;
    private static final Capture CLEAN = Capture.of(SIGNAL, 0.3);
    private static final Capture NOISY = CLEAN.noisy(SIGNAL, 16);

    private static void assertNames(Outcome outcome, Trouble trouble, String words) {
        assertThat(outcome.status().trouble()).as(outcome.advice()).containsExactly(trouble);
        assertThat(outcome.advice()).contains(words).doesNotContain("NaN");
    }

    @Test
    void samplesLost() throws IOException {
        assertNames(
                Outcome.of(NOISY.withGap(0.35, 0.5), ReceiverSettings.defaults()),
                Trouble.SAMPLES_LOST,
                "the source has lost samples");
    }

    @Test
    void signalGone() throws IOException {
        assertNames(
                Outcome.of(CLEAN.impaired(SIGNAL, 16, 0, new Fade(0.4, 9, -100))),
                Trouble.SIGNAL_GONE,
                "the signal has gone");
    }

    @Test
    void anOutageIsNamedForAsLongAsTheInterleaverSpreadsItsLosses() throws IOException {
        Capture whole = Capture.of(SIGNAL, 1.5);
        Capture faded = whole.slice(0, whole.at(1.62)).impaired(SIGNAL, 16, 0, new Fade(0.3, 0.6, -100));
        assertNames(Outcome.of(faded), Trouble.SIGNAL_GONE, "the signal was gone for");
    }

    @Test
    void clipping() throws IOException {
        assertNames(
                Outcome.of(NOISY.mappedEach(value -> Math.max(-1, Math.min(1, 30 * value)))),
                Trouble.CLIPPING,
                "lower the gain");
    }

    @Test
    void signedBytesReadAsUnsigned() throws IOException {
        assertNames(Outcome.of(NOISY.mappedEach(value -> value - Math.signum(value))), Trouble.FORMAT, "--format");
    }

    @Test
    void doppler() throws IOException {
        Signal signal = Signals.dvbT(FftSize.K2, Guard.G1_8, Modulation.QAM64, Hierarchy.NONE, CodeRate.R7_8, null);
        Capture capture =
                Capture.of(signal, 0.05).through(signal, new ChannelSettings(35, ChannelProfile.TU6, 700, 0, 0, 1));

        assertNames(
                Outcome.of(capture.source(), ReceiverSettings.defaults().withDecoder(Decoder.BASIC)),
                Trouble.DOPPLER,
                "makes the carriers interfere");
    }

    /** The guard is 128 samples long, and the pilots tell delays apart up to 341. */
    @ParameterizedTest
    @ValueSource(ints = {260, 500})
    void longEcho(int delay) throws IOException {
        assertNames(
                Outcome.of(CLEAN.plus(CLEAN, 0.7, delay).noisy(SIGNAL, 25)),
                Trouble.LONG_ECHO,
                "outside the guard interval");
    }

    @Test
    void lowCn() throws IOException {
        assertNames(Outcome.of(CLEAN.noisy(SIGNAL, 8)), Trouble.LOW_CN, "C/N too low for LP by 3.");
    }

    @Test
    void troubleClearsWithItsEvidence() throws IOException {
        Capture capture = Capture.of(SIGNAL, 1.4).impaired(SIGNAL, 16, 0, new Fade(0.25, 0.5, -10));
        int early = capture.at(0.2);
        Outcome outcome = Outcome.of(capture.slice(0, early)
                .mappedEach(value -> Math.max(-1, Math.min(1, 4 * value)))
                .then(capture.from(early).scaled(1.5)));

        assertThat(outcome.status().layer(Layer.LP).lost()).isPositive();
        assertThat(outcome.status().trouble()).isEmpty();
        assertThat(outcome.status().advice()).isEmpty();
    }

    @Test
    void withoutLockItSaysWhatWasMeasuredAndWhatWasSearched() throws IOException {
        Capture brief = NOISY.slice(0, NOISY.at(0.2));
        Outcome carrier = Outcome.of(
                Capture.of(SIGNAL, 0.01).impaired(SIGNAL, 15, 0, new Fade(0, 9, -100), new Carrier(2e5, 5, 3000)));

        assertThat(Outcome.of(brief.source(), ReceiverSettings.defaults().withGuard(Guard.G1_4))
                        .advice())
                .startsWith("OFDM with a guard interval of 1/8, but another was asked for");
        assertNames(carrier, Trouble.NARROW_INTERFERER, "only a narrow one at +2");
        assertThat(carrier.advice())
                .endsWith("this rate holds no signal wider than 1.7 MHz")
                .doesNotContain("DVB-T2");
    }
}
