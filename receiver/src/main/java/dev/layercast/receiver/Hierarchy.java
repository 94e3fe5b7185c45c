package dev.layercast.receiver;

/** Whether a signal has two layers, and how far apart its quadrants stand. */
public enum Hierarchy {
    NONE("none", 1),
    ALPHA_1("1", 1),
    ALPHA_2("2", 2),
    ALPHA_4("4", 4);

    private final String spelling;
    private final int alpha;

    Hierarchy(String spelling, int alpha) {
        this.spelling = spelling;
        this.alpha = alpha;
    }

    /** The gap between quadrants over the gap between points inside one; 1 for {@link #NONE}. */
    public int alpha() {
        return alpha;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
