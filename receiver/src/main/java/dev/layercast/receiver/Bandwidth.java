package dev.layercast.receiver;

/** The width of the channel. It sets the sample rate and nothing else. */
public enum Bandwidth {
    MHZ_1_7("1.7", 64e6 / 35),
    MHZ_5("5", 40e6 / 7),
    MHZ_6("6", 48e6 / 7),
    MHZ_7("7", 8e6),
    MHZ_8("8", 64e6 / 7);

    private final String spelling;
    private final double sampleRateHz;

    Bandwidth(String spelling, double sampleRateHz) {
        this.spelling = spelling;
        this.sampleRateHz = sampleRateHz;
    }

    /** The native rate: one sample for each FFT bin. */
    public double sampleRateHz() {
        return sampleRateHz;
    }

    /** The width that the carriers fill, within 0.1 % for every FFT size. */
    public double occupiedHz() {
        return sampleRateHz * FftSize.K2.carriers() / FftSize.K2.points();
    }

    @Override
    public String toString() {
        return spelling;
    }
}
