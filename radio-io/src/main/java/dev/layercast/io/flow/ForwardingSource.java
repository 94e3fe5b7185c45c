package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;

/** A source that behaves as another does, except in what a subclass overrides. */
public abstract class ForwardingSource implements SampleSource {
    private final SampleSource in;

    protected ForwardingSource(SampleSource in) {
        this.in = in;
    }

    @Override
    public double sampleRateHz() {
        return in.sampleRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        return in.read(iq);
    }

    @Override
    public long samplesLostBeforeRead() {
        return in.samplesLostBeforeRead();
    }

    @Override
    public boolean isLive() {
        return in.isLive();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
