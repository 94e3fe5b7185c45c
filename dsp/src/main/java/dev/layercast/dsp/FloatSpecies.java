package dev.layercast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** For vector kernels only, since it loads the Vector API. */
public final class FloatSpecies {
    /**
     * The one species that all float kernels use. With two in a program, C2 sees both at the Vector API's inner calls
     * and boxes vectors that cross a loop, which is ten times slower. Its length divides the padding of {@link Cells}.
     */
    public static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Cells.LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    /**
     * The exact class of its vectors. A kernel casts to it whatever it loads, broadcasts, reinterprets or stores, and what it carries round a
     * loop before it calls a method of that. JDK 17 would otherwise take the class from the profile of the Vector
     * API's own methods, and box the vector where that profile is young or missing.
     */
    public static final Class<? extends FloatVector> TYPE =
            FloatVector.zero(SPECIES).getClass();

    /** That of its vectors when they are read as ints. */
    public static final Class<? extends IntVector> INTS =
            IntVector.zero(SPECIES.withLanes(int.class)).getClass();

    /** Swaps I and Q in a vector of I, Q, I, Q. */
    public static final VectorShuffle<Float> PARTNERS = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);

    private FloatSpecies() {}
}
