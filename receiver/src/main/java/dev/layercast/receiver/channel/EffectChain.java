package dev.layercast.receiver.channel;

import dev.layercast.dsp.channel.SampleEffect;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.ForwardingSource;
import java.io.IOException;
import java.util.List;

/** A stream after some effects, each in turn. */
final class EffectChain extends ForwardingSource {
    private final SampleEffect[] effects;

    EffectChain(SampleSource in, List<SampleEffect> effects) {
        super(in);
        this.effects = effects.toArray(SampleEffect[]::new);
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = super.read(iq);
        for (SampleEffect effect : effects) {
            effect.apply(iq, Math.max(0, count));
        }
        return count;
    }
}
