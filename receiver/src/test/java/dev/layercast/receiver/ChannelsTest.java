package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Echoes, fading and spurs, and what the iterative receivers gain. */
class ChannelsTest {
    private static final double SECONDS = 0.3;
    private static final Signal DVB_T =
            Signals.dvbT(FftSize.K2, Guard.G1_4, Modulation.QAM64, Hierarchy.NONE, CodeRate.R2_3, null);
    private static final Signal ALPHA_1 =
            Signals.dvbSh(FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_1, CodeRate.R1_3, CodeRate.R1_3);

    private static ReceiverSettings settings(Decoder decoder, Estimator estimator) {
        return ReceiverSettings.defaults().withDecoder(decoder).withEstimator(estimator);
    }

    /** Past a sixth of the useful length, 341 samples, a late echo shows on the pilots as an early one. */
    @ParameterizedTest
    @CsvSource({"1, 0.4, 490", "0.3, 1, 490", "1, 0.2, 300", "0.2, 1, 100"})
    void placesTheWindowOverEchoesAndPreEchoes(double first, double second, int delay) throws IOException {
        Capture clean = Capture.of(DVB_T, 0.05);
        Outcome outcome = Outcome.of(
                        clean.scaled(first).plus(clean, second, delay).noisy(DVB_T, 30))
                .isWhole(DVB_T, 0.05);
        assertThat(outcome.status().cnDb()).isGreaterThan(29.5);
    }

    /** On a scattered pilot, a continual pilot, a data carrier, and between carriers. */
    @ParameterizedTest
    @CsvSource({"12", "21", "13", "300.5"})
    void aSpurCostsOnlyTheCarriersThatItHits(double carriersAboveCentre) throws IOException {
        Capture spoiled =
                Capture.of(DVB_T, 0.05).noisy(DVB_T, 20).withTone(carriersAboveCentre * 64e6 / 7 / 2048, 0.2 * 0.18);
        Outcome.of(spoiled).isWhole(DVB_T, 0.05);
    }

    @ParameterizedTest
    @CsvSource({"TU6, 50, 12, LP", "TU6, 300, 13, LP", "TU6, 600, 4, HP", "RAYLEIGH, 0, 11.5, LP", "SFN, 200, 12, LP"})
    void receivesInFading(ChannelProfile profile, double dopplerHz, double cnDb, Layer layer) throws IOException {
        Signal signal = Signal.DEFAULT;
        Outcome outcome = Outcome.of(
                Capture.of(signal, SECONDS).through(signal, new ChannelSettings(cnDb, profile, dopplerHz, 5e3, 20, 1)));
        assertThat(outcome.correct(layer)).isEqualTo(Capture.sent(signal, layer, SECONDS));
    }

    /** The path that is strongest when the signal is found fades out, and one that was 20 dB down takes over. */
    @Test
    void followsOnePathGivingWayToAnother() throws IOException {
        Capture clean = Capture.of(DVB_T, 0.1);
        float[] iq = new float[clean.iq().length];
        for (int i = 40; i < iq.length; i++) {
            double angle = 0.1 + Math.PI / 2 * Math.max(0, Math.min(1, (i / 2 / clean.rateHz() - 0.03) / 0.03));
            iq[i] = (float) (Math.cos(angle) * clean.iq()[i] + Math.sin(angle) * clean.iq()[i - 40]);
        }
        Outcome outcome =
                Outcome.of(new Capture(iq, clean.rateHz()).noisy(DVB_T, 30)).isWhole(DVB_T, 0.1);
        assertThat(outcome.status().layer(Layer.HP).errored()).isZero();
    }

    @Test
    void dataCellsImproveThePilotsEstimate() throws IOException {
        Capture capture = Capture.of(ALPHA_1, SECONDS)
                .through(ALPHA_1, new ChannelSettings(7.4, ChannelProfile.SFN, 200, 0, 0, 1));
        long pilots = Outcome.of(capture.source(), settings(Decoder.SEQUENTIAL, Estimator.WIENER))
                .correct(Layer.LP);
        assertThat(Outcome.of(capture.source(), settings(Decoder.SEQUENTIAL, Estimator.VBEM))
                        .correct(Layer.LP))
                .isGreaterThan(pilots);
    }

    @Test
    void wienerBeatsLinearInterpolation() throws IOException {
        Capture capture = Capture.of(ALPHA_1, 0.05).noisy(ALPHA_1, 6.8);
        assertThat(Outcome.of(capture.source(), settings(Decoder.BASIC, Estimator.LS))
                        .correct(Layer.LP))
                .isZero();
        Outcome.of(capture.source(), settings(Decoder.BASIC, Estimator.WIENER)).isWhole(ALPHA_1, 0.05);
        Outcome.of(Capture.of(ALPHA_1, 0.05).noisy(ALPHA_1, 9).source(), settings(Decoder.BASIC, Estimator.LS))
                .isWhole(ALPHA_1, 0.05);
    }
}
