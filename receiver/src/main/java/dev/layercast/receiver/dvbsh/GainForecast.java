package dev.layercast.receiver.dvbsh;

/**
 * By what factor priors and refining have lately raised the information ratio of a layer's failed codewords. It spares
 * demapping those that would stay below the floor.
 */
final class GainForecast {
    /** More than HP's priors give LP at any alpha, so that the first failures are all tried. */
    private static final float AT_FIRST = 1.3f;

    /** What cancelling the interference between carriers can give. */
    private static final float LARGEST = 2.5f;

    /** The mean is over about five codewords, and errs 1 % on the high side. */
    private static final float RATE = 0.2f;

    private static final float OPTIMISM = 1.01f;

    /** Each codeword that is passed over raises it, so that a change for the better is found within some dozens. */
    private static final float CREEP = 0.002f;

    private float factor = AT_FIRST;

    /** The ratio that a codeword may reach, from that of its first pass. */
    float forecast(float firstPassRatio) {
        return firstPassRatio * factor;
    }

    /** The most that it could reach. */
    static float atMost(float firstPassRatio) {
        return firstPassRatio * LARGEST;
    }

    void observe(float firstPassRatio, float reachedRatio) {
        factor += RATE * (OPTIMISM * reachedRatio / firstPassRatio - factor);
    }

    /** A new means has become worthwhile, of which nothing is known yet. */
    void expectMore() {
        factor = LARGEST;
    }

    void passedOver() {
        factor = Math.min(LARGEST, factor + CREEP);
    }
}
