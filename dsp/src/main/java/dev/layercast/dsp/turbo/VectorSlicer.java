package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.Bcjr.WINDOWS;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Slicer#plain} on all windows at once. */
final class VectorSlicer implements Slicer {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;

    private final short[] weakCounts = new short[WINDOWS];

    @Override
    public int slice(short[] a, short[] b, short[] words) {
        for (int lane = 0; lane < WINDOWS; lane += S.length()) {
            ShortVector weak = ShortVector.zero(S);
            ShortVector bits = ShortVector.zero(S);
            for (int step = 0; step < words.length / WINDOWS * 16; step++) {
                int at = step * WINDOWS + lane;
                ShortVector posterior = ShortVector.fromArray(S, a, at).add(ShortVector.fromArray(S, b, at));
                bits = bits.add(bits).sub(posterior.lanewise(ASHR, 15));
                weak = weak.sub(posterior.abs().sub(WEAK).lanewise(ASHR, 15));
                bits.intoArray(words, (step >> 4) * WINDOWS + lane);
            }
            weak.intoArray(weakCounts, lane);
        }
        int total = 0;
        for (short count : weakCounts) {
            total += count;
        }
        return total;
    }
}
