package dev.layercast.dsp.filter;

/** The Nyquist pulse and its root. Times are in symbols, and the roll-off lies above 0 and at most at 1. */
public record RaisedCosine(double rollOff) {
    /** The root is cut off this many symbols from its middle. At a roll-off of 0.22 two of them leave ISI 45 dB down. */
    static final int ROOT_REACH = 10;

    /** Nearer than this to a pole of a formula, its limit is taken. */
    private static final double NEAR_POLE = 1e-6;

    /** The whole pulse: 1 at time 0, and 0 at every other symbol. */
    public double at(double t) {
        double x = 2 * rollOff * t;
        double taper = Math.abs(1 - x * x) < NEAR_POLE ? Math.PI / 4 : StrictMath.cos(Math.PI * x / 2) / (1 - x * x);
        return t == 0 ? 1 : taper * StrictMath.sin(Math.PI * t) / (Math.PI * t);
    }

    /** The pulse that gives the whole one when it is convolved with itself. Its energy is 1. */
    public double rootAt(double t) {
        double x = 4 * rollOff * t;
        if (Math.abs(t) < NEAR_POLE) {
            return 1 - rollOff + 4 * rollOff / Math.PI;
        } else if (Math.abs(1 - x * x) < NEAR_POLE) {
            double angleRad = Math.PI / (4 * rollOff);
            return rollOff
                    / Math.sqrt(2)
                    * ((1 + 2 / Math.PI) * StrictMath.sin(angleRad) + (1 - 2 / Math.PI) * StrictMath.cos(angleRad));
        }
        return (StrictMath.sin(Math.PI * t * (1 - rollOff)) + x * StrictMath.cos(Math.PI * t * (1 + rollOff)))
                / (Math.PI * t * (1 - x * x));
    }
}
