package dev.layercast.receiver.sync;

/**
 * Follows a quantity that changes by about the same from frame to frame, forwards or backwards. It starts with the gains
 * of a least-squares line through its errors, and keeps those of a line through so many frames.
 */
final class LineLoop {
    /** The output then has an eighth of the variance of one measurement. */
    private static final int MEMORY_FRAMES = 32;

    private final double leastSlope;
    private final double mostSlope;
    private double value;
    private double slope;
    private int count;

    /** The slope, per frame, stays within the tolerance of where it starts. */
    LineLoop(double value, double slope, double slopeTolerance) {
        this.value = value;
        this.slope = slope;
        leastSlope = slope - slopeTolerance;
        mostSlope = slope + slopeTolerance;
    }

    double value() {
        return value;
    }

    double slope() {
        return slope;
    }

    /** To the next frame for 1, and the one before for -1. */
    void move(int direction) {
        value += direction * slope;
    }

    /** Takes the measurement less the value, after a move in this direction. */
    void correct(double error, int direction) {
        count = Math.min(MEMORY_FRAMES, count + 1);
        double weight = 2.0 / (count * (count + 1));
        value += (2 * count - 1) * weight * error;
        slope = Math.max(leastSlope, Math.min(mostSlope, slope + direction * 3 * weight * error));
    }
}
