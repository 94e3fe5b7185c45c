package dev.layercast.dsp.estimate;

/** A complex matrix that makes the estimates of adjacent carriers from adjacent columns. */
final class Taps {
    final int inputs;
    final int outputs;
    /** The tap from input m to output k is at {@code m * outputs + k}. */
    final float[] re;

    final float[] im;

    Taps(int inputs, int outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        re = new float[inputs * outputs];
        im = new float[inputs * outputs];
    }
}
