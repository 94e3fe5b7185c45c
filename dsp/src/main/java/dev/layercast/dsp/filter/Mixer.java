package dev.layercast.dsp.filter;

/** Multiplies samples by a complex tone. Allocates nothing; one thread at a time. */
public final class Mixer {
    private static final int SPAN = 64;

    private final float[] cos = new float[SPAN];
    private final float[] sin = new float[SPAN];

    /**
     * Rotates the first {@code count} samples in place: sample n by {@code turns + n * turnsPerSample} whole turns.
     */
    public void rotate(float[] iq, int count, double turns, double turnsPerSample) {
        double stepCos = StrictMath.cos(2 * Math.PI * turnsPerSample);
        double stepSin = StrictMath.sin(2 * Math.PI * turnsPerSample);
        double spanCos = 1;
        double spanSin = 0;
        for (int i = 0; i < SPAN; i++) {
            cos[i] = (float) spanCos;
            sin[i] = (float) spanSin;
            double next = spanCos * stepCos - spanSin * stepSin;
            spanSin = spanCos * stepSin + spanSin * stepCos;
            spanCos = next;
        }
        double angle = 2 * Math.PI * (turns - Math.rint(turns));
        double baseCos = StrictMath.cos(angle);
        double baseSin = StrictMath.sin(angle);
        for (int from = 0; from < count; from += SPAN) {
            rotateSpan(iq, 2 * from, Math.min(SPAN, count - from), (float) baseCos, (float) baseSin);
            double next = baseCos * spanCos - baseSin * spanSin;
            baseSin = baseCos * spanSin + baseSin * spanCos;
            baseCos = next;
        }
    }

    private void rotateSpan(float[] iq, int from, int count, float baseCos, float baseSin) {
        for (int i = 0; i < count; i++) {
            float c = baseCos * cos[i] - baseSin * sin[i];
            float s = baseCos * sin[i] + baseSin * cos[i];
            float re = iq[from + 2 * i];
            float im = iq[from + 2 * i + 1];
            iq[from + 2 * i] = re * c - im * s;
            iq[from + 2 * i + 1] = re * s + im * c;
        }
    }
}
