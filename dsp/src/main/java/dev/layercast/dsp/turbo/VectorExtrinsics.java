package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import dev.layercast.dsp.Apart;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** Turns posteriors into extrinsics, for both vector versions of {@link Bcjr}. */
final class VectorExtrinsics {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;

    private final Runnable kernel;
    private short[] input = {};
    private short[] values = {};

    VectorExtrinsics(Metric metric) {
        short scaled = (short) (metric == Metric.MAX_LOG ? -1 : 0);
        kernel = new Apart(() -> subtract(input, values, scaled));
    }

    /** Works in place on {@code posteriors}. */
    void convert(short[] softInput, short[] posteriors) {
        input = softInput;
        values = posteriors;
        kernel.run();
    }

    private static void subtract(short[] input, short[] values, short scaled) {
        for (int at = 0; at < values.length; at += S.length()) {
            ShortVector value = fromArray(S, values, at).sub(fromArray(S, input, at));
            value.sub(value.add((short) 2).lanewise(ASHR, 2).and(scaled))
                    .min(Bcjr.EXTRINSIC_LIMIT)
                    .max((short) -Bcjr.EXTRINSIC_LIMIT)
                    .intoArray(values, at);
        }
    }
}
