package dev.layercast.dsp;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** For vector kernels only, since it loads the Vector API. */
public final class ShortSpecies {
    /** The one species that all kernels on shorts use, for the reason given at {@link FloatSpecies}. */
    public static final VectorSpecies<Short> SPECIES = FloatSpecies.SPECIES.withLanes(short.class);

    /** The exact class of its vectors; see {@link FloatSpecies#TYPE}. */
    public static final Class<? extends ShortVector> TYPE =
            ShortVector.zero(SPECIES).getClass();

    private ShortSpecies() {}
}
