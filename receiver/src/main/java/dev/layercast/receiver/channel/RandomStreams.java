package dev.layercast.receiver.channel;

import java.util.SplittableRandom;

/**
 * The generators that one seed gives a channel. Each part has its own, so that the fading is the same at every C/N and
 * the noise is the same with any interference.
 */
final class RandomStreams {
    private RandomStreams() {}

    /** The seed of an antenna, counted from 0. Those after the first are not neighbouring seeds, which other runs use. */
    static long antennaSeed(long seed, int antenna) {
        return antenna == 0 ? seed : after(antenna, ~seed).nextLong();
    }

    static SplittableRandom fading(long seed) {
        return after(0, seed).split();
    }

    static SplittableRandom blockage(long seed) {
        return after(1, seed).split();
    }

    static SplittableRandom noise(long seed) {
        return after(2, seed);
    }

    /** Phase noise, bursts and carriers. */
    static SplittableRandom disturbances(long seed) {
        return after(2, seed).split();
    }

    private static SplittableRandom after(int splits, long seed) {
        var random = new SplittableRandom(seed);
        for (int i = 0; i < splits; i++) {
            random.split();
        }
        return random;
    }
}
