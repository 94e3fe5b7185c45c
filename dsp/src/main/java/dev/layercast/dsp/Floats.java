package dev.layercast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** For vector kernels only, since it loads the Vector API. */
public final class Floats {
    /** The widest species whose length divides the padding of {@link Cells}. */
    public static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Cells.LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    private Floats() {}
}
