package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;

/** The first seconds of a source. Lost samples count towards them. */
public final class Truncated extends ForwardingSource {
    private long samplesLeft;

    public Truncated(SampleSource in, double seconds) {
        super(in);
        samplesLeft = Math.round(seconds * in.sampleRateHz());
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = samplesLeft > 0 ? super.read(iq) : -1;
        samplesLeft -= samplesLostBeforeRead();
        if (count < 0 || samplesLeft <= 0) {
            return -1;
        }
        count = (int) Math.min(count, samplesLeft);
        samplesLeft -= count;
        return count;
    }
}
