package dev.layercast.dsp;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** For vector kernels only, since it loads the Vector API. */
public final class ByteSpecies {
    /** The one species that all kernels on bytes use, for the reason given at {@link FloatSpecies}. */
    public static final VectorSpecies<Byte> SPECIES = FloatSpecies.SPECIES.withLanes(byte.class);

    /** The exact class of its vectors; see {@link FloatSpecies#TYPE}. */
    public static final Class<? extends ByteVector> TYPE =
            ByteVector.zero(SPECIES).getClass();

    private ByteSpecies() {}
}
