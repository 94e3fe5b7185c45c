package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleSink;
import java.io.IOException;

/** A source whose samples and gaps are also written down. Closing it leaves the writer open. */
public final class Recorded extends ForwardingSource {
    private final SampleSink writer;

    public Recorded(SampleSource in, SampleSink writer) {
        super(in);
        this.writer = writer;
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = super.read(iq);
        if (count >= 0) {
            if (samplesLostBeforeRead() > 0) {
                writer.markGap(samplesLostBeforeRead());
            }
            writer.write(iq, count);
        }
        return count;
    }
}
