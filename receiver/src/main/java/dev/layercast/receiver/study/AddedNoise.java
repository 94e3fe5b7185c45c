package dev.layercast.receiver.study;

import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.ForwardingSource;
import java.io.IOException;
import java.util.SplittableRandom;

/** A source with white noise added. */
public final class AddedNoise extends ForwardingSource {
    private final GaussianNoise noise;

    /** {@code powerPerHz} is the noise's density, where a sample of magnitude 1 has a power of 1. */
    public AddedNoise(SampleSource in, double powerPerHz, long seed) {
        super(in);
        noise = new GaussianNoise(powerPerHz * in.sampleRateHz(), new SplittableRandom(seed));
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = super.read(iq);
        noise.addTo(iq, Math.max(0, count));
        return count;
    }
}
