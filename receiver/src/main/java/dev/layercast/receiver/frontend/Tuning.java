package dev.layercast.receiver.frontend;

/** The local oscillator and sample clock that turn the stream into a signal at its native rate, at one instant. */
final class Tuning {
    /** The position in the stream, in its samples, of native sample 0. */
    double position;

    /** Samples of the stream for each native one. */
    double step;

    /** The signal's centre in turns for each sample of the stream, once any inversion is undone. */
    double frequency;

    /** The oscillator's phase at {@link #position}, in turns. */
    double phaseTurns;

    boolean inverted;
    float gain;

    /** Shared with its copies. */
    Notches notches = new Notches();

    /** A frequency of the stream in turns a native sample, once the tuning has been applied. */
    double toNative(double streamTurns) {
        return ((inverted ? -streamTurns : streamTurns) - frequency) * step;
    }

    double toStream(double nativeTurns) {
        return (inverted ? -1 : 1) * (nativeTurns / step + frequency);
    }

    Tuning copy() {
        var copy = new Tuning();
        copy.position = position;
        copy.step = step;
        copy.frequency = frequency;
        copy.phaseTurns = phaseTurns;
        copy.inverted = inverted;
        copy.gain = gain;
        copy.notches = notches;
        return copy;
    }

    /** Moves native sample 0 on, or back, and keeps the oscillator's phase continuous. */
    void advance(double nativeSamples) {
        double before = position;
        position += nativeSamples * step;
        phaseTurns += (position - before) * frequency;
        phaseTurns -= Math.rint(phaseTurns);
    }
}
