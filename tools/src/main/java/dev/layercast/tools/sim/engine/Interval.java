package dev.layercast.tools.sim.engine;

/** A 95 % confidence interval. */
public record Interval(double low, double high) {

    /** The standard deviations either side of a normal mean that hold 95 %. */
    private static final double Z = 1.959964;

    /** Wilson's score interval for a probability, which stays sound with few events or none. */
    public static Interval wilson(double events, double trials) {
        double centre = events + Z * Z / 2;
        double reach = Z * Math.sqrt(Math.max(0, events * (trials - events)) / trials + Z * Z / 4);
        double scale = trials + Z * Z;
        return new Interval(
                events == 0 ? 0 : (centre - reach) / scale, events >= trials ? 1 : (centre + reach) / scale);
    }
}
