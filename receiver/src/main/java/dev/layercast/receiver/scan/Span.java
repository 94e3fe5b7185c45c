package dev.layercast.receiver.scan;

/** A range of frequencies. */
public record Span(double fromHz, double toHz) {
    public static Span around(double centreHz, double widthHz) {
        return new Span(centreHz - widthHz / 2, centreHz + widthHz / 2);
    }

    public double centreHz() {
        return (fromHz + toHz) / 2;
    }

    public double widthHz() {
        return toHz - fromHz;
    }

    public Span shifted(double hz) {
        return new Span(fromHz + hz, toHz + hz);
    }

    /** Its width is negative if they have nothing in common. */
    public Span within(Span other) {
        return new Span(Math.max(fromHz, other.fromHz), Math.min(toHz, other.toHz));
    }
}
