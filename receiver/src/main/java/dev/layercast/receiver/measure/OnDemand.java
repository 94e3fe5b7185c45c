package dev.layercast.receiver.measure;

/** A measurement that costs time or memory, so that a stage makes it only when a reader has asked since the last. */
public final class OnDemand<T> {
    private volatile boolean wanted;
    private volatile T latest;

    OnDemand(T empty) {
        latest = empty;
    }

    /** Returns the latest value, and asks for the next. */
    public T request() {
        wanted = true;
        return latest;
    }

    public boolean isWanted() {
        return wanted;
    }

    public void supply(T value) {
        wanted = false;
        latest = value;
    }
}
