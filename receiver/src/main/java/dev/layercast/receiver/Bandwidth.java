package dev.layercast.receiver;

/**
 * The width of the channel. It sets the sample rate and nothing else in the signal. The standards' five come before the
 * amateur ones, so compare widths by {@link #nominalHz} and not by their order.
 */
public enum Bandwidth {
    MHZ_1_7("1.7", 1.7e6, 64e6 / 35),
    MHZ_5("5", 5e6, 40e6 / 7),
    MHZ_6("6", 6e6, 48e6 / 7),
    MHZ_7("7", 7e6, 8e6),
    MHZ_8("8", 8e6, 64e6 / 7),
    KHZ_66("66k", 66e3),
    KHZ_125("125k", 125e3),
    KHZ_150("150k", 150e3),
    KHZ_250("250k", 250e3),
    KHZ_333("333k", 333e3),
    KHZ_500("500k", 500e3),
    MHZ_1("1", 1e6),
    MHZ_1_5("1.5", 1.5e6),
    MHZ_2("2", 2e6),
    MHZ_2_5("2.5", 2.5e6),
    MHZ_3("3", 3e6),
    MHZ_4("4", 4e6);

    private final String spelling;
    private final double nominalHz;
    private final double sampleRateHz;

    Bandwidth(String spelling, double nominalHz) {
        this(spelling, nominalHz, nominalHz * 8 / 7);
    }

    Bandwidth(String spelling, double nominalHz, double sampleRateHz) {
        this.spelling = spelling;
        this.nominalHz = nominalHz;
        this.sampleRateHz = sampleRateHz;
    }

    /** The width by which the channel is named. */
    public double nominalHz() {
        return nominalHz;
    }

    /** The name as people write it, such as {@code 333 kHz}. */
    public String title() {
        return spelling.endsWith("k") ? spelling.replace("k", " kHz") : spelling + " MHz";
    }

    /** Whether it is one of the widths of amateur television, which neither standard has. */
    public boolean isAmateur() {
        return compareTo(MHZ_8) > 0;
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
