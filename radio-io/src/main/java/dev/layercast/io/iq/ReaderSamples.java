package dev.layercast.io.iq;

import java.io.IOException;

/** A reader of one channel, once its rate is settled. */
record ReaderSamples(SampleReader reader, double sampleRateHz) implements RecordedSamples {
    @Override
    public int read(float[] iq) throws IOException {
        return reader.read(iq);
    }

    @Override
    public long skip(long samples) throws IOException {
        return reader.skip(samples);
    }

    @Override
    public long samplesLostBeforeRead() {
        return reader.samplesLostBeforeRead();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
