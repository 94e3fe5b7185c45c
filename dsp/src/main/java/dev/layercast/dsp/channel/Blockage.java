package dev.layercast.dsp.channel;

import java.util.random.RandomGenerator;

/**
 * A line of sight that obstacles cut: clear and blocked spells of uniformly random length take turns, starting clear.
 * Each change is a raised cosine in amplitude. Allocates nothing; one thread at a time.
 */
public final class Blockage implements SampleEffect {
    private static final double SHORTEST_CLEAR_SECONDS = 4;
    private static final double LONGEST_CLEAR_SECONDS = 12;
    private static final double SHORTEST_BLOCKED_SECONDS = 1;
    private static final double LONGEST_BLOCKED_SECONDS = 3;
    private static final double EDGE_SECONDS = 0.05;
    private static final double BLOCKED_AMPLITUDE = StrictMath.pow(10, -25 / 20.0);

    private final double rateHz;
    private final RandomGenerator random;
    private final double edgeSamples;
    private boolean blocked;

    /** Samples until the spell ends. Its last {@link #edgeSamples} lead over to the next one. */
    private long remaining;

    public Blockage(double rateHz, RandomGenerator random) {
        this.rateHz = rateHz;
        this.random = random;
        edgeSamples = EDGE_SECONDS * rateHz;
        remaining = drawSpell();
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int i = 0; i < count; i++) {
            double held = remaining >= edgeSamples ? 1 : (1 - StrictMath.cos(Math.PI * remaining / edgeSamples)) / 2;
            float amplitude = (float) (1 - (blocked ? held : 1 - held) * (1 - BLOCKED_AMPLITUDE));
            iq[2 * i] *= amplitude;
            iq[2 * i + 1] *= amplitude;
            if (--remaining <= 0) {
                blocked = !blocked;
                remaining = drawSpell();
            }
        }
    }

    private long drawSpell() {
        double seconds = blocked
                ? random.nextDouble(SHORTEST_BLOCKED_SECONDS, LONGEST_BLOCKED_SECONDS)
                : random.nextDouble(SHORTEST_CLEAR_SECONDS, LONGEST_CLEAR_SECONDS);
        return Math.round(seconds * rateHz);
    }
}
