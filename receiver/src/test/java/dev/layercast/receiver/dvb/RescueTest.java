package dev.layercast.receiver.dvb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.Capture;
import dev.layercast.receiver.CellStream;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Outcome;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Both rescues, on rows with a known channel. */
class RescueTest {
    private static final double SECONDS = 0.1;

    private static Outcome receive(Signal signal, double cnDb, Decoder decoder) throws IOException {
        return Outcome.of(signal, new CellStream(signal, SECONDS, cnDb, CellStream.Channel.FLAT), decoder);
    }

    private static Signal alphaOne(CodeRate hp, CodeRate lp) {
        return Signals.dvbSh(FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_1, hp, lp);
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void everyIterativeDecoderReceivesWhereBasicCannot(Decoder decoder) throws IOException {
        Signal signal = alphaOne(CodeRate.R1_5, CodeRate.R1_5);
        Outcome outcome = receive(signal, 3.5, decoder);

        assertThat(outcome.correct(Layer.LP))
                .isEqualTo(decoder == Decoder.BASIC ? 0 : Capture.sent(signal, Layer.LP, SECONDS));
        assertThat(outcome.status().layer(Layer.LP).rescued()).isGreaterThanOrEqualTo(outcome.correct(Layer.LP));
        assertThat(outcome.status().layer(Layer.HP).rescued()).isZero();
    }

    @Test
    void turboBicmLetsAStrongLpRescueAWeakHp() throws IOException {
        Signal signal = alphaOne(CodeRate.R2_3, CodeRate.R1_5);
        long sent = Capture.sent(signal, Layer.HP, SECONDS);

        assertThat(receive(signal, 6.65, Decoder.SEQUENTIAL).correct(Layer.HP)).isLessThan(sent / 3);
        assertThat(receive(signal, 6.65, Decoder.TURBO_BICM).correct(Layer.HP)).isGreaterThan(sent / 2);
    }

    @Test
    void inDvbTHpHelpsLpOnWeakCarriers() throws IOException {
        Signal signal =
                Signals.dvbT(FftSize.K2, Guard.G1_8, Modulation.QAM16, Hierarchy.ALPHA_1, CodeRate.R1_2, CodeRate.R1_2);
        CellStream.Channel rayleigh = (symbol, carrier) -> {
            var random = new SplittableRandom(carrier);
            return new double[] {random.nextGaussian() / Math.sqrt(2), random.nextGaussian() / Math.sqrt(2)};
        };
        Outcome basic = Outcome.of(signal, new CellStream(signal, 0.3, 11, rayleigh), Decoder.BASIC);
        Outcome sequential = Outcome.of(signal, new CellStream(signal, 0.3, 11, rayleigh), Decoder.SEQUENTIAL);

        assertThat(sequential.correct(Layer.LP)).isGreaterThan(basic.correct(Layer.LP) + 20);
        assertThat(sequential.status().layer(Layer.LP).rescued()).isPositive();
        assertThat(sequential.correct(Layer.HP)).isEqualTo(basic.correct(Layer.HP));
    }
}
