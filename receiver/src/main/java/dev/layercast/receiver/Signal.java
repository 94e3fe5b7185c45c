package dev.layercast.receiver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The transmission parameters of a signal. The constructor refuses what the standard does not have, except that
 * either takes any {@link Bandwidth}.
 *
 * @param lpRate null exactly when there is no hierarchy
 * @param interleaver {@link InterleaverProfile#NONE} for DVB-T
 */
public record Signal(
        Standard standard,
        Bandwidth bandwidth,
        FftSize fft,
        Guard guard,
        Modulation modulation,
        Hierarchy hierarchy,
        CodeRate hpRate,
        @Nullable CodeRate lpRate,
        InterleaverProfile interleaver)
        implements Serializable {
    /** DVB-SH, 5 MHz, 2K, guard 1/4, 16-QAM, alpha 2, both rates 1/3, short interleaver. */
    public static final Signal DEFAULT = new Signal(
            Standard.DVB_SH,
            Bandwidth.MHZ_5,
            FftSize.K2,
            Guard.G1_4,
            Modulation.QAM16,
            Hierarchy.ALPHA_2,
            CodeRate.R1_3,
            CodeRate.R1_3,
            InterleaverProfile.SHORT);

    public Signal {
        require(standard == Standard.DVB_T || modulation != Modulation.QAM64, "DVB-SH has no 64qam; use qpsk or 16qam");
        require(standard == Standard.DVB_SH || fft != FftSize.K1, "DVB-T has no 1k mode; use 2k, 4k or 8k");
        require(
                standard == Standard.DVB_SH || interleaver.equals(InterleaverProfile.NONE),
                "DVB-T has no time interleaver; leave it out or use none");
        require(
                modulation != Modulation.QPSK || hierarchy == Hierarchy.NONE,
                "qpsk cannot carry two layers; use alpha none, or 16qam");
        require(hierarchy != Hierarchy.NONE || lpRate == null, "an LP rate needs two layers; use alpha 1, 2 or 4");
        require(hierarchy == Hierarchy.NONE || lpRate != null, "a signal with two layers needs an LP rate");
        requireRate(standard, hpRate);
        if (lpRate != null) {
            requireRate(standard, lpRate);
        }
    }

    /** HP, and LP if there is hierarchy. */
    public List<Layer> layers() {
        return hierarchy == Hierarchy.NONE ? List.of(Layer.HP) : List.of(Layer.HP, Layer.LP);
    }

    /** The code rate of one of the {@link #layers}. */
    public CodeRate rate(Layer layer) {
        CodeRate rate = layer == Layer.HP ? hpRate : lpRate;
        if (rate == null) {
            throw new IllegalArgumentException("a signal without hierarchy has no LP layer");
        }
        return rate;
    }

    /** The parameters in one line, for people. */
    @Override
    public String toString() {
        String coding = hierarchy == Hierarchy.NONE
                ? hpRate.toString()
                : "alpha " + hierarchy + " HP " + hpRate + " LP " + lpRate;
        return standard.title() + " " + bandwidth.title() + " " + fft + " guard " + guard + " " + modulation + " "
                + coding + (standard == Standard.DVB_SH ? " interleaver " + interleaver : "")
                + (standard == Standard.DVB_SH && bandwidth.isAmateur() ? " (a bandwidth outside the standard)" : "");
    }

    private static void requireRate(Standard standard, CodeRate rate) {
        if (!rate.isIn(standard)) {
            String known = Arrays.stream(CodeRate.values())
                    .filter(other -> other.isIn(standard))
                    .map(CodeRate::toString)
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(standard.title() + " has no rate " + rate + "; use one of " + known);
        }
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
