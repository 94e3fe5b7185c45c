package dev.layercast.receiver.channel;

import dev.layercast.dsp.channel.Multipath;
import dev.layercast.io.SampleSource;

/** A stream after its echoes. */
final class Faded extends BlockSource {
    private final Multipath multipath;

    Faded(SampleSource in, Multipath multipath) {
        super(in, in.sampleRateHz(), multipath.blockSamples(), multipath.historySamples(), multipath.windowSamples());
        this.multipath = multipath;
    }

    @Override
    void compute(float[] input, double position, long first, float[] block) {
        multipath.next(input, block);
    }
}
