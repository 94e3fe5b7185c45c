package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Appends raw samples. */
public final class IqWriter implements SampleSink {
    private static final int BLOCK_SAMPLES = 1 << 15;

    private final ByteOutput out;
    private final ByteEncoder encoder;
    private final ByteBuffer bytes;

    public IqWriter(ByteOutput out, SampleFormat format) {
        this.out = out;
        encoder = new ByteEncoder(format);
        bytes = ByteBuffer.allocateDirect(BLOCK_SAMPLES * format.sampleBytes());
    }

    @Override
    public void write(float[] iq, int sampleCount) throws IOException {
        for (int first = 0; first < sampleCount; first += BLOCK_SAMPLES) {
            encoder.encode(iq, first, Math.min(BLOCK_SAMPLES, sampleCount - first), bytes);
            out.write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
