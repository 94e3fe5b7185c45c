package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import dev.layercast.dsp.Apart;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** Turns the costs of an output's two values into extrinsics, for both vector versions of {@link Bcjr}. */
final class VectorExtrinsics {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;

    private final Runnable kernel;
    private short[] ones = {};
    private short[] zeros = {};
    private short[] input = {};
    private short[] values = {};

    VectorExtrinsics(Metric metric) {
        short scaled = (short) (metric == Metric.MAX_LOG ? -1 : 0);
        kernel = new Apart(() -> subtract(scaled));
    }

    void convert(short[] costOfOne, short[] costOfZero, short[] softInput, short[] extrinsics) {
        ones = costOfOne;
        zeros = costOfZero;
        input = softInput;
        values = extrinsics;
        kernel.run();
    }

    private void subtract(short scaled) {
        for (int at = 0; at < values.length; at += S.length()) {
            ShortVector value =
                    fromArray(S, ones, at).sub(fromArray(S, zeros, at)).sub(fromArray(S, input, at));
            value.sub(value.add((short) 2).lanewise(ASHR, 2).and(scaled))
                    .min(Bcjr.EXTRINSIC_LIMIT)
                    .max((short) -Bcjr.EXTRINSIC_LIMIT)
                    .intoArray(values, at);
        }
    }
}
