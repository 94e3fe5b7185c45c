package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A source as an integer format holds it: brought to a level that suits the format, rounded and clipped. */
public final class Digitised extends ForwardingSource {
    /** I and Q each reach full scale at 6.4 standard deviations. */
    public static final double RMS = 0.22;

    private final SampleFormat format;
    private final float gain;
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    private Digitised(SampleSource in, double meanPower, SampleFormat format) {
        super(in);
        this.format = format;
        gain = meanPower > 0 ? (float) (RMS / Math.sqrt(meanPower)) : 1;
    }

    /** A float format leaves the source as it is. */
    public static SampleSource of(SampleSource in, double meanPower, SampleFormat format) {
        return format.isFloat() ? in : new Digitised(in, meanPower, format);
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = super.read(iq);
        if (count > 0) {
            if (bytes.capacity() < count * format.sampleBytes()) {
                bytes = ByteBuffer.allocate(iq.length / 2 * format.sampleBytes());
            }
            for (int i = 0; i < 2 * count; i++) {
                iq[i] *= gain;
            }
            format.encode(iq, 0, count, bytes);
            format.decode(bytes, iq, count);
        }
        return count;
    }
}
