package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several antennas, each with its own noise, clock and start. */
class AntennasTest {
    private static final double SECONDS = 0.9;
    private static final Signal SIGNAL = Signals.SMALL;
    private static final Capture CLEAN = Capture.of(SIGNAL, SECONDS);

    @ParameterizedTest
    @CsvSource({"0, 0.45", "0.95, 0"})
    void addsTheirPowerWhicheverBeganFirst(double firstLead, double secondLead) throws IOException {
        Outcome both = combine(lead(firstLead, antenna(CLEAN, 9.5, 1)), lead(secondLead, antenna(CLEAN, 8.5, 2)))
                .isWhole(SIGNAL, SECONDS);
        assertThat(both.status().cnDbByAntenna().get(0)).isCloseTo(9.5, within(0.3));
        assertThat(both.status().cnDbByAntenna().get(1)).isCloseTo(8.5, within(0.3));
        assertThat(both.status().cnDb()).isCloseTo(12.04, within(0.3));
        assertThat(both.status().relocks()).isZero();
    }

    @Test
    void oneOfThemAloneIsTooWeak() throws IOException {
        Capture part = antenna(CLEAN.slice(0, CLEAN.at(0.5)), 9.5, 1);
        assertThat(Outcome.of(part).correct(Layer.LP)).isZero();
    }

    @Test
    void losesNothingWhileOneHasTheSignal() throws IOException {
        Capture first = antenna(CLEAN.filled(CLEAN.at(0.4), CLEAN.at(0.7), 0), 14, 1);
        Capture second = antenna(CLEAN.filled(CLEAN.at(0.71), CLEAN.at(1.1), 0), 14, 2);
        ReceiverStatus status =
                combine(first, lead(0.3, second)).isWhole(SIGNAL, SECONDS).status();
        assertThat(status.outageSeconds()).isZero();
        assertThat(status.layer(Layer.LP).lost()).isZero();
    }

    /** DVB-T has no time interleaver, so the symbol in which the leading antenna fails must come from the other. */
    @Test
    void losesNoDvbTPacketWhereAnAntennaFailsWithinASymbol() throws IOException {
        Signal signal = Signals.dvbT(FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.NONE, CodeRate.R2_3, null);
        Capture clean = Capture.of(signal, 0.15);
        int edge = clean.at(0.12) / 2560 * 2560 + 1000;
        Capture first = clean.filled(edge, clean.samples(), 0).noisy(signal, 13);
        combine(first, clean.through(signal, new ChannelSettings(13, ChannelProfile.AWGN, 0, 0, 0, 2)))
                .isWhole(signal, 0.15);
    }

    @Test
    void beginsWithTheAntennaThatHasTheSignalFirst() throws IOException {
        combine(antenna(CLEAN.from(CLEAN.at(0.5)), 14, 1), antenna(CLEAN, 14, 2))
                .isWhole(SIGNAL, SECONDS);
    }

    /** The two begin with the same null packets, so at first they seem to be one. */
    @Test
    void noiseAndAnotherSignalOfTheSameModeCostNoPacket() throws IOException {
        Capture wanted = antenna(CLEAN, 12, 1);
        Capture other = Capture.of(new Transmitter(
                SIGNAL, Capture.packets(SIGNAL, Layer.LP, SECONDS), Capture.packets(SIGNAL, Layer.HP, SECONDS)));
        Outcome all = combine(wanted, Capture.noise(0.5, CLEAN.rateHz(), 0.1), antenna(other, 25, 2));
        all.isWhole(SIGNAL, SECONDS);
        assertThat(all.status().cnDbByAntenna().get(1)).isNaN();
    }

    @Test
    void reportsTheCellIdentifier() throws IOException {
        var transmitter =
                new Transmitter(SIGNAL, Capture.packets(SIGNAL, Layer.HP, 0.2), Capture.packets(SIGNAL, Layer.LP, 0.2));
        transmitter.setCellId(0x1234);
        Capture sent = Capture.of(transmitter);
        var status =
                (Status) combine(antenna(sent, 14, 1), antenna(sent, 14, 2)).status();
        assertThat(status.cellId()).hasValue(0x1234);
    }

    @Test
    void refusesTooMany() {
        assertThatThrownBy(() -> combine(CLEAN, CLEAN, CLEAN, CLEAN, CLEAN)).hasMessageContaining("1 to 4 antennas");
    }

    private static Capture antenna(Capture clean, double cnDb, int seed) {
        return clean.through(
                SIGNAL, new ChannelSettings(cnDb, ChannelProfile.AWGN, 0, 5e3 * seed - 8e3, 40 * seed - 60, seed));
    }

    private static Capture lead(double seconds, Capture capture) {
        return Capture.noise(seconds, capture.rateHz(), 0.05).then(capture);
    }

    private static Outcome combine(Capture... antennas) throws IOException {
        List<SampleSource> sources = Stream.of(antennas).map(Capture::source).toList();
        return Outcome.of(sinks -> DvbWaveform.pipeline(sources, ReceiverSettings.defaults(), sinks));
    }
}
