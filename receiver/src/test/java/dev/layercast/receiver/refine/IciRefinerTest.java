package dev.layercast.receiver.refine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Capture;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Outcome;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.dvb.DvbWaveform;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With so little noise that the interference between carriers is all that stands in the way. */
class IciRefinerTest {
    private static final double SECONDS = 0.6;
    private static final ReceiverSettings MOST = ReceiverSettings.defaults().withEffort(Effort.MAX);

    @Test
    void hpClearsTheWayForLp() throws IOException {
        Capture moving = moving(Signals.SMALL, 400);
        long sent = Capture.sent(Signals.SMALL, Layer.LP, SECONDS);
        assertThat(Outcome.of(moving.source(), MOST.withDecoder(Decoder.BASIC)).correct(Layer.LP))
                .isLessThan(sent / 10);
        assertThat(Outcome.of(moving.source(), MOST).correct(Layer.LP)).isGreaterThan(sent * 9 / 10);
    }

    @Test
    void aSecondAntennaThatGoesDoesNotStandInItsWay() throws IOException {
        Capture clean = Capture.of(Signals.SMALL, SECONDS);
        Capture going = clean.filled(clean.at(0.2), clean.samples(), 0).noisy(Signals.SMALL, 20);
        List<SampleSource> antennas = List.of(moving(Signals.SMALL, 400).source(), going.source());
        assertThat(Outcome.of(sinks -> DvbWaveform.pipeline(antennas, MOST, sinks))
                        .correct(Layer.LP))
                .isGreaterThan(Capture.sent(Signals.SMALL, Layer.LP, SECONDS) * 9 / 10);
    }

    @Test
    void dvbTNeedsNoHierarchy() throws IOException {
        var signal = new Signal(
                Standard.DVB_T,
                Bandwidth.MHZ_1_7,
                FftSize.K2,
                Guard.G1_32,
                Modulation.QAM64,
                Hierarchy.NONE,
                CodeRate.R2_3,
                null,
                InterleaverProfile.NONE);
        Capture moving = moving(signal, 80);
        long sent = Capture.sent(signal, Layer.HP, SECONDS);
        long lostAtFirst = sent
                - Outcome.of(moving.source(), MOST.withDecoder(Decoder.BASIC)).correct(Layer.HP);
        assertThat(lostAtFirst).isGreaterThan(sent / 4);
        assertThat(sent - Outcome.of(moving.source(), MOST).correct(Layer.HP)).isLessThan(lostAtFirst / 3);
    }

    private static Capture moving(Signal signal, double dopplerHz) {
        return Capture.of(signal, SECONDS)
                .through(signal, new ChannelSettings(40, ChannelProfile.TU6, dopplerHz, 0, 0, 1));
    }
}
