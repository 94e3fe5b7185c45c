package dev.layercast.receiver.study;

import dev.layercast.io.SampleSource;
import java.io.IOException;

/** A source that differs from another only in what it reads. */
abstract class Passing implements SampleSource {
    final SampleSource in;

    Passing(SampleSource in) {
        this.in = in;
    }

    @Override
    public final double sampleRateHz() {
        return in.sampleRateHz();
    }

    @Override
    public final long samplesLostBeforeRead() {
        return in.samplesLostBeforeRead();
    }

    @Override
    public final boolean isLive() {
        return in.isLive();
    }

    @Override
    public final void close() throws IOException {
        in.close();
    }
}
