package dev.layercast.dsp;

/** Helps C2 address arrays in vector kernels. */
public final class Index {
    private static final int MOST = (1 << 28) - 1;

    private Index() {}

    /**
     * Returns {@code index}, which must lie between 0 and 2^28. C2 then knows that adding to it cannot overflow, and
     * folds constant offsets into the loads and stores. Otherwise each of them costs two more instructions and a register.
     */
    public static int small(int index) {
        return index & MOST;
    }
}
