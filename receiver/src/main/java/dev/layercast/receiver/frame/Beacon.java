package dev.layercast.receiver.frame;

import dev.layercast.dsp.Cells;
import org.jspecify.annotations.Nullable;

/**
 * The known part of a frame: a pilot of 1 + j and the header's QPSK symbols, under the {@link ScramblingCode}. The header
 * is spread by a code that changes its sign halfway, so the two are orthogonal. In WCDMA they are the CPICH and a channel
 * on the OVSF code C(128, 1), and lie under the whole frame. The other waveforms send a shorter beacon before their data.
 */
public final class Beacon {
    private Beacon() {}

    /** Stores the beacon's symbols; without a header, the pilot alone. */
    public static void write(FrameFormat format, @Nullable FrameHeader header, Cells out) {
        byte[] bits = header == null ? new byte[FrameHeader.CODED_BITS] : header.encode();
        float pilotLevel = (float) Math.sqrt(format.pilotPower() / 2);
        float headerLevel = header == null ? 0 : (float) Math.sqrt(format.headerPower() / 2);
        Cells code = ScramblingCode.CHIPS;
        int length = format.spreading() / 2;
        for (int half = 0; half < 2 * FrameHeader.SYMBOLS; half++) {
            float level = half % 2 == 0 ? headerLevel : -headerLevel;
            float i = pilotLevel + level * (1 - 2 * bits[half & ~1]);
            float q = pilotLevel + level * (1 - 2 * bits[half | 1]);
            for (int t = half * length; t < (half + 1) * length; t++) {
                out.re[t] = i * code.re[t] - q * code.im[t];
                out.im[t] = i * code.im[t] + q * code.re[t];
            }
        }
    }

    /**
     * Stores the header's symbols as one path carries them.
     *
     * @param iq I, Q, I, Q at two samples a symbol, in which the beacon starts at sample {@code first}
     */
    public static void despread(FrameFormat format, float[] iq, int first, Cells headerSymbols) {
        Cells code = ScramblingCode.CHIPS;
        int length = format.spreading() / 2;
        headerSymbols.clear();
        for (int half = 0; half < 2 * FrameHeader.SYMBOLS; half++) {
            float re = 0;
            float im = 0;
            for (int t = half * length; t < (half + 1) * length; t++) {
                int at = 2 * (first + 2 * t);
                re += iq[at] * code.re[t] + iq[at + 1] * code.im[t];
                im += iq[at + 1] * code.re[t] - iq[at] * code.im[t];
            }
            headerSymbols.re[half / 2] += half % 2 == 0 ? re : -re;
            headerSymbols.im[half / 2] += half % 2 == 0 ? im : -im;
        }
    }
}
