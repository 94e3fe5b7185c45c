package dev.layercast.receiver;

import static dev.layercast.receiver.CodeRate.R1_3;
import static dev.layercast.receiver.CodeRate.R1_3C;
import static dev.layercast.receiver.CodeRate.R1_5;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.layercast.io.PacketSource;
import dev.layercast.receiver.dvbsh.NoiselessReceiver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TransmitterTest {
    private static final Signal DVB_T =
            Signals.dvbT(FftSize.K4, Guard.G1_32, Modulation.QAM64, Hierarchy.ALPHA_1, CodeRate.R1_2, CodeRate.R7_8);

    private static final Signal BARE_PADDING =
            sh(FftSize.K1, Modulation.QAM16, Hierarchy.ALPHA_1, R1_3, InterleaverProfile.NONE);

    static Stream<Signal> dvbSh() {
        return Stream.of(
                Signal.DEFAULT,
                BARE_PADDING,
                sh(FftSize.K4, Modulation.QPSK, Hierarchy.NONE, R1_5, new InterleaverProfile(2, 24, 2, 1, 1)),
                sh(FftSize.K8, Modulation.QAM16, Hierarchy.NONE, R1_3C, InterleaverProfile.LONG));
    }

    static Stream<Signal> all() {
        Signal unpadded = sh(FftSize.K1, Modulation.QAM16, Hierarchy.ALPHA_1, CodeRate.R1_2, InterleaverProfile.NONE);
        return Stream.concat(dvbSh().filter(signal -> !signal.equals(BARE_PADDING)), Stream.of(unpadded, DVB_T));
    }

    @ParameterizedTest
    @MethodSource("dvbSh")
    void everyDvbShPacketLiesWholeInsideTheSignal(Signal signal) throws IOException {
        List<byte[]> hp = packets(1, 3);
        List<byte[]> lp = packets(2, 501);
        var receiver = new NoiselessReceiver(signal, transmitter(signal, hp, lp));
        for (Layer layer : signal.layers()) {
            List<byte[]> sent = layer == Layer.HP ? hp : lp;
            List<byte[]> got = receiver.packets(layer);
            int lead = (int) got.stream().takeWhile(TransmitterTest::isNull).count();
            assertThat(lead * 1504 / Transmitter.bitRate(signal, layer)).isBetween(0.15, 0.75);
            assertThat(got.subList(lead, lead + sent.size())).containsExactlyElementsOf(sent);
            assertThat(got.subList(lead + sent.size(), got.size())).allMatch(TransmitterTest::isNull);
        }
    }

    /** One stream on both layers and nulls on both are the worst cases: equal bits would give the cells a mean. */
    @ParameterizedTest
    @MethodSource("all")
    void nothingClipsFromTheFirstSampleOn(Signal signal) throws IOException {
        List<byte[]> stream = packets(1, 1000);
        float[] iq = new float[6_000_000];
        int count = transmitter(signal, stream, stream).read(iq);
        double peak = 0;
        double power = 0;
        for (float axis : iq) {
            peak = Math.max(peak, Math.abs(axis));
            power += axis * axis / count;
        }
        assertThat(peak).isLessThan(1);
        assertThat(Math.sqrt(power)).isCloseTo(0.2, within(0.002));
    }

    /** Both layers end an SH frame with the same padding, so without a time interleaver those cells have a mean. */
    @Test
    void barePaddingPassesFullScaleInOneSampleOfItsOwnSymbols() throws IOException {
        List<byte[]> stream = packets(1, 1000);
        float[] iq = new float[6_000_000];
        transmitter(BARE_PADDING, stream, stream).read(iq);
        int[] peaks = IntStream.range(0, iq.length)
                .filter(i -> Math.abs(iq[i]) >= 1)
                .map(i -> i / 2)
                .toArray();
        assertThat(Arrays.stream(peaks))
                .isNotEmpty()
                .allMatch(sample -> sample % 1152 == 128, "the first sample after the guard interval")
                .allMatch(sample -> sample / 1152 % 1088 >= 1080, "in the last two cycles of an SH frame");
    }

    @Test
    void theSamplesDoNotDependOnTheSizeOfTheReads() throws IOException {
        float[] whole = new float[6_000_000];
        int count = new Transmitter(Signal.DEFAULT, source(packets(1, 10))).read(whole);
        var transmitter = new Transmitter(Signal.DEFAULT, source(packets(1, 10)));
        float[] pieces = new float[whole.length];
        float[] piece = new float[1235];
        int at = 0;
        for (int read = transmitter.read(piece); read >= 0; read = transmitter.read(piece)) {
            System.arraycopy(piece, 0, pieces, 2 * at, 2 * read);
            at += read;
        }
        assertThat(at).isEqualTo(count);
        assertThat(Arrays.mismatch(pieces, whole)).isEqualTo(-1);
        assertThat(transmitter.read(piece)).isEqualTo(-1);
    }

    @Test
    void readingAllocatesNothing() throws IOException {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        float[] iq = new float[1 << 20];
        for (Signal signal : List.of(Signal.DEFAULT, DVB_T)) {
            var transmitter = new Transmitter(signal, packet -> (packet[0] = 0x47) != 0);
            long least = Long.MAX_VALUE;
            for (int i = 0; i < 8; i++) { // linking and compiling allocate now and then
                long before = threads.getCurrentThreadAllocatedBytes();
                transmitter.read(iq);
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "R1_5, 1.333", "R2_9, 1.481", "R1_4, 1.679", "R2_7, 1.876",
        "R1_3, 2.222", "R2_5, 2.666", "R1_2, 3.357", "R2_3, 4.443"
    })
    void dvbShBitRatesMatchTheCheckValues(CodeRate rate, double megabits) {
        Signal layered = Signals.dvbSh(FftSize.K1, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_2, R1_5, rate);
        Signal plain = Signals.dvbSh(FftSize.K8, Guard.G1_4, Modulation.QAM16, Hierarchy.NONE, rate, null);
        assertThat(Transmitter.bitRate(layered, Layer.LP) / 1e6).isCloseTo(megabits, within(0.0005));
        assertThat(Transmitter.bitRate(plain, Layer.HP) / 2e6).isCloseTo(megabits, within(0.0005));
    }

    @ParameterizedTest
    @CsvSource({"R1_2, 252", "R2_3, 336", "R3_4, 378", "R5_6, 420", "R7_8, 441"})
    void aDvbTSuperFrameHoldsWholePackets(CodeRate rate, int packets) {
        Signal signal = Signals.dvbT(FftSize.K2, Guard.G1_4, Modulation.QPSK, Hierarchy.NONE, rate, null);
        assertThat(Transmitter.bitRate(signal, Layer.HP) * 272 * 280e-6 / 1504).isCloseTo(packets, within(1e-9));
    }

    @Test
    void refusesALayerThatTheSignalDoesNotHave() {
        Signal signal = sh(FftSize.K2, Modulation.QPSK, Hierarchy.NONE, R1_3, InterleaverProfile.NONE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Transmitter(signal, packet -> false, packet -> false))
                .withMessageContaining("no LP layer");
        assertThatIllegalArgumentException().isThrownBy(() -> Transmitter.bitRate(signal, Layer.LP));
    }

    @Test
    void refusesAPacketWithoutASyncByte() {
        List<byte[]> packets = packets(1, 5);
        packets.get(3)[0] = 0;
        assertThatIOException()
                .isThrownBy(() -> new Transmitter(Signal.DEFAULT, source(packets)).read(new float[4_000_000]))
                .withMessageStartingWith("packet 3 does not start with the sync byte");
    }

    private static Signal sh(
            FftSize fft, Modulation modulation, Hierarchy hierarchy, CodeRate rate, InterleaverProfile profile) {
        CodeRate lp = hierarchy == Hierarchy.NONE ? null : rate;
        return new Signal(Standard.DVB_SH, Bandwidth.MHZ_5, fft, Guard.G1_8, modulation, hierarchy, rate, lp, profile);
    }

    private static Transmitter transmitter(Signal signal, List<byte[]> hp, List<byte[]> lp) {
        return signal.hierarchy() == Hierarchy.NONE
                ? new Transmitter(signal, source(hp))
                : new Transmitter(signal, source(hp), source(lp));
    }

    private static List<byte[]> packets(int pid, int count) {
        Random random = new Random(pid);
        return Stream.generate(() -> {
                    byte[] packet = new byte[188];
                    random.nextBytes(packet);
                    packet[0] = 0x47;
                    packet[1] = 0;
                    packet[2] = (byte) pid;
                    return packet;
                })
                .limit(count)
                .toList();
    }

    private static PacketSource source(List<byte[]> packets) {
        Iterator<byte[]> rest = packets.iterator();
        return packet -> {
            if (!rest.hasNext()) {
                return false;
            }
            System.arraycopy(rest.next(), 0, packet, 0, 188);
            return true;
        };
    }

    private static boolean isNull(byte[] packet) {
        return packet[1] == 0x1F && packet[2] == (byte) 0xFF;
    }
}
