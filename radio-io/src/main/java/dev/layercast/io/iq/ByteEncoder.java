package dev.layercast.io.iq;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@link SampleFormat#encode} for a writer, on the Vector API where the format has bytes. One thread at a time. */
final class ByteEncoder {
    /** So many floats go at a time, which keeps their bytes in the level-1 cache. */
    private static final int CHUNK = 2048;

    private final SampleFormat format;
    private final @Nullable VectorByteKernel kernel;
    private final byte[] levels = new byte[CHUNK + VectorByteKernel.SPILL_BYTES];

    ByteEncoder(SampleFormat format) {
        this.format = format;
        kernel = format.sampleBytes() == 2 && mayUseVectors() ? new VectorByteKernel() : null;
    }

    void encode(float[] iq, int firstSample, int sampleCount, ByteBuffer bytes) {
        if (kernel == null || sampleCount % VectorByteKernel.STEP_SAMPLES != 0) {
            format.encode(iq, firstSample, sampleCount, bytes);
            return;
        }
        Objects.checkFromIndexSize(2 * firstSample, 2 * sampleCount, iq.length);
        bytes.clear();
        for (int done = 0; done < 2 * sampleCount; done += CHUNK) {
            int count = Math.min(CHUNK, 2 * sampleCount - done);
            kernel.encode(iq, 2 * firstSample + done, count, format.type() == SampleFormat.Type.U8 ? 1 : 0, levels);
            bytes.put(levels, 0, count);
        }
        bytes.flip();
    }

    /** The rule of the other kernels, whose module this one does not depend on. */
    private static boolean mayUseVectors() {
        try {
            Class.forName("jdk.incubator.vector.Vector", false, ByteEncoder.class.getClassLoader());
            return !"plain".equals(System.getProperty("layercast.kernel"));
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
