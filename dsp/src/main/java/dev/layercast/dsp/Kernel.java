package dev.layercast.dsp;

/** Which version of the hot loops runs. Both give the same results, bit for bit. */
public enum Kernel {
    /** Ordinary Java: the reference, and the fallback when the JVM lacks the Vector API. */
    PLAIN,
    /** The Vector API at the processor's preferred width. */
    VECTOR;

    /** The vector kernels if the JVM has their module, unless {@code -Dlayercast.kernel=plain} says otherwise. */
    public static Kernel best() {
        return hasVectorApi() && !"plain".equals(System.getProperty("layercast.kernel")) ? VECTOR : PLAIN;
    }

    /** The name in reports: {@code plain} or, with the width in bits, {@code vector-256}. */
    public String label() {
        return this == PLAIN ? "plain" : "vector-" + Width.bits();
    }

    /** Its module may have been loaded after the start, and is then not in the boot layer. */
    private static boolean hasVectorApi() {
        try {
            Class.forName("jdk.incubator.vector.Vector", false, Kernel.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** A class of its own, so that the Vector API is loaded only where it exists. */
    private static final class Width {
        static int bits() {
            return jdk.incubator.vector.ShortVector.SPECIES_PREFERRED.vectorBitSize();
        }
    }
}
