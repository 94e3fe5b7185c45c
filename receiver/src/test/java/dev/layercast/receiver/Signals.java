package dev.layercast.receiver;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** Signals for tests. */
public final class Signals {
    private Signals() {}

    /** DVB-T in 8 MHz. */
    public static Signal dvbT(
            FftSize fft, Guard guard, Modulation modulation, Hierarchy hierarchy, CodeRate hp, @Nullable CodeRate lp) {
        return new Signal(
                Standard.DVB_T, Bandwidth.MHZ_8, fft, guard, modulation, hierarchy, hp, lp, InterleaverProfile.NONE);
    }

    /** DVB-SH in 5 MHz with the short interleaver. */
    public static Signal dvbSh(
            FftSize fft, Guard guard, Modulation modulation, Hierarchy hierarchy, CodeRate hp, @Nullable CodeRate lp) {
        return new Signal(
                Standard.DVB_SH, Bandwidth.MHZ_5, fft, guard, modulation, hierarchy, hp, lp, InterleaverProfile.SHORT);
    }

    /** DVB-SH that is quick to make and to receive: 1.7 MHz, 1K, alpha 2, rates 1/2, and a time interleaver of 0.13 s. */
    public static final Signal SMALL = new Signal(
            Standard.DVB_SH,
            Bandwidth.MHZ_1_7,
            FftSize.K1,
            Guard.G1_8,
            Modulation.QAM16,
            Hierarchy.ALPHA_2,
            CodeRate.R1_2,
            CodeRate.R1_2,
            new InterleaverProfile(1, 48, 1, 0, 0));

    /** Any valid signal of either standard. Some of the interleavers span minutes. */
    public static Arbitrary<Signal> any() {
        return Arbitraries.randomValue(Signals::draw);
    }

    private static Signal draw(Random random) {
        Standard standard = pick(random, Standard.values());
        boolean sh = standard == Standard.DVB_SH;
        FftSize fft = sh ? pick(random, FftSize.values()) : pick(random, FftSize.K2, FftSize.K4, FftSize.K8);
        Modulation modulation =
                sh ? pick(random, Modulation.QPSK, Modulation.QAM16) : pick(random, Modulation.values());
        Hierarchy hierarchy = modulation == Modulation.QPSK ? Hierarchy.NONE : pick(random, Hierarchy.values());
        CodeRate[] rates = Arrays.stream(CodeRate.values())
                .filter(rate -> rate.isIn(standard))
                .toArray(CodeRate[]::new);
        return new Signal(
                standard,
                pick(random, Bandwidth.values()),
                fft,
                pick(random, Guard.values()),
                modulation,
                hierarchy,
                pick(random, rates),
                hierarchy == Hierarchy.NONE ? null : pick(random, rates),
                sh ? drawProfile(random) : InterleaverProfile.NONE);
    }

    private static InterleaverProfile drawProfile(Random random) {
        int late = random.nextInt(49);
        int earlySlices = 1 + random.nextInt(48);
        while ((48 - late) % earlySlices != 0) {
            earlySlices--;
        }
        return new InterleaverProfile(
                1 + random.nextInt(63),
                late,
                earlySlices + (late > 0 ? 1 : 0),
                random.nextInt(256),
                random.nextInt(64));
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
