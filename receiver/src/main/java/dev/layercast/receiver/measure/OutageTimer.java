package dev.layercast.receiver.measure;

/** Measures the time with the signal locked, and the time without it after the first lock. */
public final class OutageTimer {
    /** A weak signal is missed in a symbol now and then, which is no outage. */
    private static final int LEAST_OUTAGE_SYMBOLS = 8;

    private final Meter meter;
    private double leastOutageSeconds = Double.POSITIVE_INFINITY;
    private double lockedUntil;
    private double accountedUntil;

    public OutageTimer(Meter meter) {
        this.meter = meter;
    }

    /** The signal was locked for a symbol. */
    public void locked(double fromSeconds, double symbolSeconds) {
        passTo(fromSeconds);
        meter.add(Quantity.LOCKED_SECONDS, symbolSeconds);
        meter.commit(fromSeconds, fromSeconds + symbolSeconds);
        leastOutageSeconds = LEAST_OUTAGE_SYMBOLS * symbolSeconds;
        lockedUntil = fromSeconds + symbolSeconds;
        accountedUntil = Math.max(accountedUntil, lockedUntil);
    }

    /** No more locked symbols come before this time. */
    public void passTo(double seconds) {
        if (seconds - lockedUntil > leastOutageSeconds && seconds > accountedUntil) {
            meter.add(Quantity.OUTAGE_SECONDS, seconds - accountedUntil);
            meter.commit(accountedUntil, seconds);
            accountedUntil = seconds;
        }
    }
}
