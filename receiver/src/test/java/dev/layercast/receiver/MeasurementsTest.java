package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementsTest {
    private static final Signal SIGNAL = Signals.SMALL;
    private static final double SECONDS = 0.7;
    private static final Capture CLEAN = Capture.of(SIGNAL, SECONDS);

    private static List<Interval> intervals(SampleSource source, int threads) throws IOException {
        var intervals = new ArrayList<Interval>();
        var receiver = new Receiver(source, ReceiverSettings.defaults().withThreads(threads), Map.of());
        receiver.subscribe(0.1, intervals::add);
        receiver.run();
        LayerStatus lp = receiver.status().layer(Layer.LP);
        assertThat(intervals.stream().mapToLong(each -> each.expected(Layer.LP)).sum())
                .isCloseTo(lp.expected(), within(2L));
        assertThat(intervals.stream().mapToLong(each -> each.good(Layer.LP)).sum())
                .isCloseTo(lp.expected() - lp.lost(), within(2L));
        return intervals;
    }

    @Test
    void eachIntervalHasItsOwnCnWhateverTheThreads() throws IOException {
        Capture capture =
                CLEAN.impaired(SIGNAL, 30, 0, new Fade(0.3, 0.5, -30), new Fade(0.6, 0.7, -12), new Fade(0.8, 1, -100));
        List<Interval> one = intervals(capture.source(), 1);
        double[] cnDb = one.stream().mapToDouble(Interval::cnDb).toArray();

        assertThat(Arrays.copyOf(cnDb, 8)).containsExactly(new double[] {30, 30, 30, 0, 0, 30, 18, 30}, within(0.4));
        assertThat(cnDb[9]).isNaN();
        assertThat(one.get(9).lock()).isEqualTo(LockState.NO_OFDM);
        assertThat(one.get(5).powerDbfs()).isCloseTo(20 * Math.log10(0.2), within(0.3));
        assertThat(intervals(capture.source(999), 3))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(one);
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 350})
    void measuresDopplerAndDelaySpreadInTu6(double dopplerHz) throws IOException {
        Capture capture = CLEAN.through(SIGNAL, new ChannelSettings(25, ChannelProfile.TU6, dopplerHz, 0, 0, 1));
        var whole = new ArrayList<Interval>();
        var receiver =
                new Receiver(capture.source(), ReceiverSettings.defaults().withDecoder(Decoder.BASIC), Map.of());
        receiver.subscribe(10, whole::add);
        receiver.run();

        assertThat(receiver.status().dopplerHz()).isCloseTo(dopplerHz, withinPercentage(15));
        assertThat(whole.get(0).delaySpreadUs()).isCloseTo(1.07, withinPercentage(20));
    }

    /** Q(1.811) and Q(2.28): a data cell's ratio is 0.335 dB below the C/N. */
    @ParameterizedTest
    @CsvSource({"DVB_SH, 5.5, 0.0350", "DVB_T, 7.5, 0.01126"})
    void theRawErrorRateOfQpskIsItsClosedForm(Standard standard, double cnDb, double ber) throws IOException {
        var signal = new Signal(
                standard,
                Bandwidth.MHZ_8,
                FftSize.K2,
                Guard.G1_4,
                Modulation.QPSK,
                Hierarchy.NONE,
                CodeRate.R2_3,
                null,
                InterleaverProfile.NONE);

        assertThat(Outcome.of(signal, new CellStream(signal, 0.3, cnDb, CellStream.Channel.FLAT), Decoder.AUTO)
                        .status()
                        .layer(Layer.HP)
                        .rawBer())
                .isCloseTo(ber, withinPercentage(5));
    }

    /** Unreported cuts of less than a super-frame, and an outage. */
    @ParameterizedTest
    @CsvSource({
        "DVB_SH, 11, 0",
        "DVB_SH, 200000, 0",
        "DVB_SH, 0, 0.25",
        "DVB_T, 11, 0",
        "DVB_T, 200000, 0",
        "DVB_T, 0, 0.25"
    })
    void lostIsWhatIsMissing(Standard standard, int cut, double outageSeconds) throws IOException {
        Signal signal = standard == Standard.DVB_SH
                ? SIGNAL
                : new Signal(
                        standard,
                        Bandwidth.MHZ_1_7,
                        FftSize.K2,
                        Guard.G1_8,
                        Modulation.QAM16,
                        Hierarchy.NONE,
                        CodeRate.R2_3,
                        null,
                        InterleaverProfile.NONE);
        Capture capture =
                Capture.of(signal, 1).impaired(signal, 20, 0, new Fade(0.6, 0.6 + Math.max(1e-9, outageSeconds), -100));
        int at = capture.at(0.7);
        Outcome outcome = Outcome.of(capture.slice(0, at).then(capture.from(at + cut)));

        assertThat(outcome.status().layer(Layer.HP).lost())
                .isCloseTo(Capture.sent(signal, Layer.HP, 1) - outcome.correct(Layer.HP), within(16L));
        assertThat(outcome.status().outageSeconds()).isCloseTo(outageSeconds, within(cut == 0 ? 0.01 : 0.15));
    }

    /** Blocks that span the cut decode from the units before it, or from those after. */
    @Test
    void aRelockInsideTheInterleaversSpanLosesOnlyWhatIsMissing() throws IOException {
        var signal = new Signal(
                Standard.DVB_SH,
                Bandwidth.MHZ_1_7,
                FftSize.K1,
                Guard.G1_8,
                Modulation.QPSK,
                Hierarchy.NONE,
                CodeRate.R1_3,
                null,
                Signal.DEFAULT.interleaver());
        Capture capture = Capture.of(signal, 1.2).noisy(signal, 15);
        int at = capture.at(1.3);
        Outcome outcome = Outcome.of(capture.slice(0, at).then(capture.from(at + 20_000)));

        assertThat(outcome.status().relocks()).isOne();
        assertThat(outcome.status().layer(Layer.HP).lost())
                .isCloseTo(Capture.sent(signal, Layer.HP, 1.2) - outcome.correct(Layer.HP), within(16L));
    }

    @Test
    void packetsGoOnBeingDueAfterTheSignalHasDied() throws IOException {
        Capture signal = CLEAN.noisy(SIGNAL, 16).slice(0, CLEAN.at(0.5));
        Capture silence = Capture.noise(0.05, CLEAN.rateHz(), 0.03);
        SampleSource before = signal.then(silence).source();
        var source = new SampleSource() {
            private int lateReads;

            @Override
            public double sampleRateHz() {
                return CLEAN.rateHz();
            }

            @Override
            public int read(float[] iq) throws IOException {
                int count = before.read(iq);
                return count >= 0 || lateReads++ == 5000
                        ? count
                        : silence.source(100).read(iq);
            }

            @Override
            public long samplesLostBeforeRead() {
                return lateReads == 0 ? 0 : CLEAN.at(10) - 100;
            }
        };
        ReceiverStatus status = Outcome.of(source, ReceiverSettings.defaults()).status();
        LayerStatus hp = status.layer(Layer.HP);

        assertThat(hp.lost()).isCloseTo(Capture.sent(SIGNAL, Layer.HP, 50_000), within(100L));
        assertThat(hp.erroredSeconds()).isEqualTo(50_001);
        assertThat(hp.esr5()).isZero();
        assertThat(status.outageSeconds()).isCloseTo(50_000.05, within(0.05));
    }
}
