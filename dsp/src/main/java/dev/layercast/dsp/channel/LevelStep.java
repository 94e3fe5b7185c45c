package dev.layercast.dsp.channel;

/** A gain that holds from one moment until just before another, with sharp edges. */
public final class LevelStep implements SampleEffect {
    private final double fromSeconds;
    private final double toSeconds;
    private final float amplitude;
    private final double rateHz;
    private long position;

    public LevelStep(double fromSeconds, double toSeconds, double powerGain, double rateHz) {
        this.fromSeconds = fromSeconds;
        this.toSeconds = toSeconds;
        this.rateHz = rateHz;
        amplitude = (float) Math.sqrt(powerGain);
    }

    @Override
    public void apply(float[] iq, int count) {
        if (position / rateHz < toSeconds && (position + count) / rateHz >= fromSeconds) {
            for (int n = 0; n < count; n++) {
                double seconds = (position + n) / rateHz;
                if (seconds >= fromSeconds && seconds < toSeconds) {
                    iq[2 * n] *= amplitude;
                    iq[2 * n + 1] *= amplitude;
                }
            }
        }
        position += count;
    }
}
