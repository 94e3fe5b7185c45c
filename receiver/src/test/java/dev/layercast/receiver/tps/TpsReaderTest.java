package dev.layercast.receiver.tps;

import static dev.layercast.receiver.CodeRate.R1_2;
import static dev.layercast.receiver.CodeRate.R1_3;
import static dev.layercast.receiver.CodeRate.R2_3;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.UnsupportedSignalException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TpsReaderTest {
    private static final int FRAME = 68;
    private static final int SUPER_FRAME = 4 * FRAME;
    private static final Signal SH = Signal.DEFAULT;
    private static final Signal T = dvbT(R1_2);

    private final Random random = new Random(1);

    @Property(tries = 300, seed = "1")
    void locksOnTheFewestFramesFromAnyStart(@ForAll("signals") Signal signal, @ForAll @IntRange(max = 271) int quarter)
            throws IOException {
        int skipped = 4 * quarter;
        int frames = signal.standard() == Standard.DVB_T ? 2 : 4;
        List<TpsLock> locks = feed(reader(signal), -skipped % FRAME + (frames + 1) * FRAME, clean(signal, skipped));
        assertThat(locks).singleElement().satisfies(lock -> assertFits(lock, signal, -skipped, 0));
    }

    @Provide
    Arbitrary<Signal> signals() {
        return Signals.any();
    }

    /** Seven carriers at a C/N of -3 dB, less 1 dB for the channel estimate. */
    @Test
    void locksAtOnceAtMinus3DbIn1k() throws IOException {
        Signal signal = Signals.dvbSh(FftSize.K1, Guard.G1_4, Modulation.QPSK, Hierarchy.NONE, CodeRate.R1_5, null);
        int inFiveFrames = 0;
        for (int trial = 0; trial < 300; trial++) {
            int skipped = 4 * random.nextInt(272);
            IntToDoubleFunction llr = noisy(signal, skipped, 7 * Math.pow(10, -0.433));
            TpsReader reader = reader(signal);
            List<TpsLock> locks = feed(reader, 5 * FRAME, llr);
            inFiveFrames += locks.size();
            locks.addAll(feed(reader, 20 * FRAME, i -> llr.applyAsDouble(i + 5 * FRAME)));
            assertThat(locks).singleElement().satisfies(lock -> assertFits(lock, signal, -skipped, 0));
        }
        assertThat(inFiveFrames).isGreaterThan(150);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "1, 1", "1.5, 1", "1, 2", "2, 2"})
    void aWeakSignalGivesTheRightLockOrNone(double esN0, double overconfidence) throws IOException {
        for (int trial = 0; trial < 50; trial++) {
            IntToDoubleFunction llr = noisy(SH, 0, esN0);
            assertThat(feed(reader(SH), 100 * FRAME, i -> overconfidence * llr.applyAsDouble(i)))
                    .hasSizeLessThan(2)
                    .allSatisfy(lock -> assertFits(lock, SH, 0, 0));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 5, 1000, Double.POSITIVE_INFINITY, Double.NaN})
    void noiseGivesNothing(double deviation) throws IOException {
        TpsReader reader = reader(SH);
        assertThat(feed(reader, 500_000, i -> deviation * random.nextGaussian()))
                .isEmpty();
        assertThat(reader.symbolsSinceGoodFrame()).isEqualTo(500_000);
    }

    @Test
    void framesOfAnotherGuardGiveNothing() throws IOException {
        assertThat(feed(new TpsReader(SH.bandwidth(), SH.fft(), Guard.G1_8), 20 * FRAME, clean(SH, 0)))
                .isEmpty();
    }

    @Test
    void collectsFramesBetweenFades() throws IOException {
        IntToDoubleFunction llr = clean(SH, 0);
        assertThat(feed(reader(SH), 22 * FRAME, i -> i / FRAME % 7 == 0 ? llr.applyAsDouble(i) : 0))
                .singleElement()
                .satisfies(lock -> assertFits(lock, SH, 0, 0));
    }

    @Test
    void keepsTheLockThroughAFade() throws IOException {
        TpsReader reader = reader(SH);
        List<TpsLock> locks = feed(reader, SUPER_FRAME, clean(SH, 0));
        assertThat(feed(reader, 50 * SUPER_FRAME, i -> 0)).isEmpty();
        assertThat(reader.symbolsSinceGoodFrame()).isEqualTo(50 * SUPER_FRAME);
        assertThat(feed(reader, 2 * SUPER_FRAME + 3, clean(SH, 51 * SUPER_FRAME)))
                .isEmpty();
        assertThat(reader.symbolsSinceGoodFrame()).isEqualTo(3);
        assertThat(locks).containsExactly(reader.lock());
    }

    @Property(tries = 1000, seed = "1")
    void findsTheFramesAgainAfterACut(
            @ForAll @IntRange(min = 300, max = 900) int cut, @ForAll @IntRange(min = 1, max = 135) int quarter)
            throws IOException {
        TpsReader reader = reader(SH);
        feed(reader, cut, clean(SH, 0));
        assertThat(feed(reader, 9 * FRAME, clean(SH, cut + 4 * quarter)))
                .singleElement()
                .satisfies(lock -> {
                    assertFits(lock, SH, -4 * quarter, lock.validFrom());
                    assertThat(lock.validFrom()).isBetween(cut - 2L * FRAME, cut + 2L * FRAME);
                });
    }

    @Test
    void dvbTAnnouncesAChangeOneSuperFrameAhead() throws IOException {
        TpsReader reader = reader(T);
        feed(reader, 2 * SUPER_FRAME, clean(T, 0));
        assertThat(feed(reader, SUPER_FRAME, clean(dvbT(R2_3), 0)))
                .singleElement()
                .satisfies(lock -> assertFits(lock, dvbT(R2_3), 0, 3 * SUPER_FRAME));
    }

    @Test
    void aJoinedFileAppliesFromItsStart() throws IOException {
        TpsReader reader = reader(T);
        feed(reader, 600, clean(T, 0));
        assertThat(feed(reader, SUPER_FRAME, clean(dvbT(R2_3), 0)))
                .singleElement()
                .satisfies(lock -> assertFits(lock, dvbT(R2_3), 600, 600));
    }

    @Test
    void followsAChangeThatOnlyOneFrameInFourShows() throws IOException {
        Signal next = Signals.dvbSh(FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_2, R1_3, R1_2);
        TpsReader reader = reader(SH);
        feed(reader, 2 * SUPER_FRAME, clean(SH, 0));
        assertThat(feed(reader, 4 * SUPER_FRAME, clean(next, 0)))
                .singleElement()
                .satisfies(lock -> assertFits(lock, next, 0, 2 * SUPER_FRAME));
    }

    @ParameterizedTest
    @CsvSource({
        "DVB_T, HIERARCHY, 4, 2, it uses the DVB-H in-depth interleaver",
        "DVB_T, CONSTELLATION, 3, 2, its constellation has the reserved value 3",
        "DVB_T, T_HP_RATE, 5, 2, its HP code rate has the reserved value 5",
        "DVB_SH, HIERARCHY, 4, 8, its hierarchy has the reserved value 4",
        "DVB_SH, SH_RATE_OR_PROFILE, 12, 8, its HP code rate has the reserved value 12",
        "DVB_SH, SH_PROFILE_LOW, 0, 8, common multiplier must be 1 to 63"
    })
    void refusesOnlyWhatIsRepeated(Standard standard, Field field, int value, int frames, String complaint)
            throws IOException {
        Signal signal = standard == Standard.DVB_T ? T : SH;
        IntToDoubleFunction altered = altered(signal, field, value);
        IntToDoubleFunction sound = clean(signal, 0);
        assertThat(feed(reader(signal), 20 * FRAME, i -> (i / FRAME == 8 ? altered : sound).applyAsDouble(i)))
                .singleElement()
                .satisfies(lock -> assertFits(lock, signal, 0, 0));
        assertThat(feed(reader(signal), frames * FRAME - 1, altered)).isEmpty();
        assertThatExceptionOfType(UnsupportedSignalException.class)
                .isThrownBy(() -> feed(reader(signal), frames * FRAME, altered))
                .withMessageContaining(complaint);
    }

    /** A cell identifier, the DVB-H length and flags, and an LP rate without an LP layer. */
    @ParameterizedTest
    @CsvSource({"CELL_ID, 0xA5", "LENGTH, 31", "LENGTH, 33", "SH_PROFILE_LOW, 0x18", "T_LP_RATE, 7"})
    void ignoresDvbTBitsThatDoNotShapeTheSignal(Field field, int value) throws IOException {
        TpsReader reader = reader(T);
        assertThat(feed(reader, 12 * FRAME, altered(T, field, value)))
                .singleElement()
                .satisfies(lock -> assertFits(lock, T, 0, 0));
        assertThat(reader.symbolsSinceGoodFrame()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true, 0x12F4, 0x12F4", "true, 0, 0", "true, , -1", "false, 0xFF00, 0xFF00", "false, , -1"})
    void readsTheCellIdentifierByTheTimeItLocks(boolean isDvbT, Integer sent, int expected) throws IOException {
        Signal signal = isDvbT ? T : Signal.DEFAULT;
        var writer = new TpsWriter(signal, sent == null ? OptionalInt.empty() : OptionalInt.of(sent));
        TpsReader reader = reader(signal);
        assertThat(reader.cellId()).isEqualTo(TpsReader.CELL_ID_UNKNOWN);
        for (int i = 0; reader.lock() == null; i++) {
            reader.accept(100 * writer.sign(FRAME + i));
        }
        assertThat(reader.cellId()).isEqualTo(expected);
    }

    private static Signal dvbT(CodeRate rate) {
        return Signals.dvbT(FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.NONE, rate, null);
    }

    private static TpsReader reader(Signal signal) {
        return new TpsReader(signal.bandwidth(), signal.fft(), signal.guard());
    }

    private static IntToDoubleFunction clean(Signal signal, int skipped) {
        var writer = new TpsWriter(signal);
        return i -> 100 * writer.sign(skipped + i);
    }

    private IntToDoubleFunction noisy(Signal signal, int skipped, double esN0) {
        var writer = new TpsWriter(signal);
        return i -> 4 * esN0 * writer.sign(skipped + i) + Math.sqrt(8 * esN0) * random.nextGaussian();
    }

    private static IntToDoubleFunction altered(Signal signal, Field field, int value) {
        return i -> {
            long message = Messages.write(signal, i / FRAME % 4, i / SUPER_FRAME % Messages.superFrames(signal));
            return 100 * TpsWriter.signs(message & ~field.mask() | field.holding(value))[i % FRAME];
        };
    }

    private static List<TpsLock> feed(TpsReader reader, int symbols, IntToDoubleFunction llr) throws IOException {
        List<TpsLock> locks = new ArrayList<>();
        for (int i = 0; i < symbols; i++) {
            if (reader.accept((float) llr.applyAsDouble(i))) {
                locks.add(reader.lock());
            }
        }
        return locks;
    }

    private static void assertFits(TpsLock lock, Signal signal, long frameStart, long validFrom) {
        assertThat(lock.signal()).isEqualTo(signal);
        assertThat((lock.frameStart() - frameStart) % (Messages.superFrames(signal) * SUPER_FRAME))
                .isZero();
        assertThat(lock.validFrom()).isEqualTo(validFrom);
    }
}
