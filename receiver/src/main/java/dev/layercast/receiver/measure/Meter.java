package dev.layercast.receiver.measure;

/** One stage's way to the measurements: it gathers the quantities of an event, and files them under its time. */
public final class Meter {
    private final Measurements measurements;
    private final Sums event = new Sums();
    private double settledSeconds;

    Meter(Measurements measurements) {
        this.measurements = measurements;
    }

    public void add(Quantity quantity, double value) {
        event.add(quantity, value);
    }

    /** Files what has been added under this stretch of the stream, or at the settled time if it lies before that. */
    public void commit(double fromSeconds, double toSeconds) {
        measurements.add(Math.max(fromSeconds, settledSeconds), Math.max(toSeconds, settledSeconds), event);
        event.clear();
    }

    /** Promises to file nothing before this time any more, and returns the latest time so promised. */
    public double settle(double seconds) {
        settledSeconds = Math.max(settledSeconds, seconds);
        return settledSeconds;
    }
}
