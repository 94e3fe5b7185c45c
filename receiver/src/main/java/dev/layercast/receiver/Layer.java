package dev.layercast.receiver;

/** One of the two streams. A signal without hierarchy has only HP. */
public enum Layer {
    /** High priority: rugged. */
    HP("hp"),
    /** Low priority: fragile. */
    LP("lp");

    private final String spelling;

    Layer(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
