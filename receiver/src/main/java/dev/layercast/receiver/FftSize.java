package dev.layercast.receiver;

/** The OFDM mode. */
public enum FftSize {
    K1("1k", 1024, 853),
    K2("2k", 2048, 1705),
    K4("4k", 4096, 3409),
    K8("8k", 8192, 6817);

    private final String spelling;
    private final int points;
    private final int carriers;

    FftSize(String spelling, int points, int carriers) {
        this.spelling = spelling;
        this.points = points;
        this.carriers = carriers;
    }

    /** Samples in the useful part of a symbol, at the native rate. */
    public int points() {
        return points;
    }

    /** Carriers in use, pilots included. */
    public int carriers() {
        return carriers;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
