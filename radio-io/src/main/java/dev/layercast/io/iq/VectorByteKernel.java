package dev.layercast.io.iq;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Rounds floats to bytes as {@link SampleFormat} does, which is its plain twin. One value in each lane. */
final class VectorByteKernel {
    /** The widest vector in use holds so many samples. */
    static final int STEP_SAMPLES = 8;

    /** A store is a whole vector, of which the next overwrites all but a quarter. */
    static final int SPILL_BYTES = 2 * STEP_SAMPLES * Float.BYTES;

    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED.length() > 2 * STEP_SAMPLES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int L = S.length();
    private static final VectorSpecies<Integer> INT_SPECIES = S.withLanes(int.class);
    private static final Class<? extends FloatVector> FLOATS =
            FloatVector.zero(S).getClass();
    private static final Class<? extends IntVector> INTS =
            IntVector.zero(INT_SPECIES).getClass();
    private static final Class<? extends ByteVector> BYTES =
            ByteVector.zero(S.withLanes(byte.class)).getClass();

    private static final VectorShuffle<Integer> NEXT = VectorShuffle.fromOp(INT_SPECIES, lane -> lane | 1);
    private static final VectorShuffle<Integer> FIRSTS = VectorShuffle.fromOp(INT_SPECIES, lane -> 4 * lane % L);
    private static final VectorShuffle<Integer> THIRDS = VectorShuffle.fromOp(INT_SPECIES, lane -> (4 * lane + 2) % L);

    /** Adding it leaves a value's level, in steps of 1/128, in the lowest bits of the sum. */
    private static final float ROUNDER = 0x1.8p16f;

    private static final int ZERO = Float.floatToRawIntBits(ROUNDER);

    /** {@code unsigned} is 1 for bytes whose zero lies at 127.5, and otherwise 0. */
    void encode(float[] iq, int first, int count, int unsigned, byte[] levels) {
        FloatVector offset = FLOATS.cast(FloatVector.broadcast(S, unsigned * -0x1p-8f));
        for (int i = 0; i < count; i += L) {
            FloatVector value =
                    FLOATS.cast(FloatVector.fromArray(S, iq, first + i)).add(offset);
            FloatVector rounded = value.blend(0, value.compare(NE, value)).add(ROUNDER);
            IntVector one = INTS.cast(rounded.reinterpretAsInts())
                    .min(ZERO + Byte.MAX_VALUE)
                    .max(ZERO + Byte.MIN_VALUE)
                    .and(0xFF)
                    .lanewise(XOR, unsigned << 7);
            IntVector two = one.or(one.rearrange(NEXT).lanewise(LSHL, Byte.SIZE));
            IntVector four = two.rearrange(FIRSTS).or(two.rearrange(THIRDS).lanewise(LSHL, Short.SIZE));
            BYTES.cast(INTS.cast(four).reinterpretAsBytes()).intoArray(levels, i);
        }
    }
}
