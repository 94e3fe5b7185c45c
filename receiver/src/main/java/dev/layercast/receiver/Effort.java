package dev.layercast.receiver;

/** How much work rescue may spend on blocks that fail the first pass. It is counted by signal time, not by the clock. */
public enum Effort {
    /** About two thirds of a core for each second of signal, so that the receiver keeps up with a radio. */
    LIVE("live"),
    /** Whatever it takes, which may be many times real time. It is refused for a live source. */
    MAX("max");

    private final String spelling;

    Effort(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
