package dev.layercast.receiver.frontend;

/**
 * Decides from each symbol's correlation with the {@link DelayProfile} whether the signal is there. Noise alone scores 0,
 * give or take 1.5, in both correlations.
 */
final class LockDetector {
    /** Noise passes this in about one symbol of a hundred, and a signal at -3 dB nearly always does. */
    private static final float PRESENT = 3.5f;

    /** Noise never passes this. */
    private static final float CERTAIN = 14;

    /** So that the mean falls as fast from a strong signal as from a weak one. */
    private static final float CLIP = 8;

    /** A wrong pilot phase or a wrong carrier still correlates a little, so a fall to this share is suspect too. */
    private static final float FADED = 0.2f;

    private static final int SHORT_MEAN_SYMBOLS = 16;
    private static final int LONG_MEAN_SYMBOLS = 1024;

    private float latest;
    private int presentInARow;
    private int suspectInARow;
    private long symbols;
    private float clippedMean = CLIP;
    private float shortMean;
    private float longMean;

    void update(float powerCorrelation, float coherentCorrelation) {
        latest = powerCorrelation;
        presentInARow = hasSignal() ? Math.min(presentInARow + 1, LONG_MEAN_SYMBOLS) : 0;
        shortMean += (coherentCorrelation - shortMean) / Math.min(++symbols, SHORT_MEAN_SYMBOLS);
        longMean += (shortMean - longMean) / Math.min(symbols, LONG_MEAN_SYMBOLS);
        clippedMean += (Math.max(-CLIP, Math.min(CLIP, coherentCorrelation)) - clippedMean) / SHORT_MEAN_SYMBOLS;
        suspectInARow = isGone() || shortMean < FADED * longMean ? Math.min(suspectInARow + 1, SHORT_MEAN_SYMBOLS) : 0;
    }

    /** The latest symbol was lost on the way, which says nothing about the signal. */
    void interrupt() {
        latest = 0;
        presentInARow = 0;
    }

    /** Whether the signal seems to be in the latest symbol. */
    boolean hasSignal() {
        return latest > PRESENT;
    }

    /** Whether it has seemed to be in so many of the latest symbols, without a break. */
    boolean hasSignalFor(int count) {
        return presentInARow >= count;
    }

    /** Whether it surely is in the latest symbol. */
    boolean isSteady() {
        return hasSignalFor(DelayProfile.FOLDS) || latest > CERTAIN;
    }

    /** Whether nothing of the signal shows where it should. */
    boolean isGone() {
        return clippedMean < 1;
    }

    /** Whether the signal has been gone, or much weaker than usual, for a while. */
    boolean isLost() {
        return suspectInARow >= SHORT_MEAN_SYMBOLS;
    }

    /** Takes the present strength of the signal for its usual one. */
    void acceptPresentLevel() {
        longMean = shortMean;
    }
}
