package dev.layercast.receiver.channel;

import dev.layercast.dsp.channel.SampleEffect;
import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.List;

/** A stream after some effects, each in turn. */
final class EffectChain implements SampleSource {
    private final SampleSource in;
    private final SampleEffect[] effects;

    EffectChain(SampleSource in, List<SampleEffect> effects) {
        this.in = in;
        this.effects = effects.toArray(SampleEffect[]::new);
    }

    @Override
    public double sampleRateHz() {
        return in.sampleRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = in.read(iq);
        for (SampleEffect effect : effects) {
            effect.apply(iq, Math.max(0, count));
        }
        return count;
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
