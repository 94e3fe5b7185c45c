package dev.layercast.dsp.estimate;

/** The measured statistics of a channel. Delays are in useful symbol lengths, and Doppler in cycles a symbol. */
public final class ChannelModel {
    public static final int DOPPLER_BINS = 64;

    /** The spread, in bins, that the taper of the Doppler spectrum gives a channel that stands still. */
    private static final double STILL_SPREAD_BINS = 0.57;

    /** Power at the delays {@code firstDelay + i * delayStep}, for i below {@link #delays}, in any unit. */
    public final float[] delayPower;

    /** Power at i / {@link #DOPPLER_BINS} cycles a symbol, in any unit. */
    public final float[] dopplerPower = new float[DOPPLER_BINS];

    public int delays;
    public double firstDelay;
    public double delayStep;

    /** The noise on a cell over the channel's mean power. */
    public double noiseToSignal;

    public ChannelModel(int mostDelays) {
        delayPower = new float[mostDelays];
    }

    public void copyFrom(ChannelModel other) {
        System.arraycopy(other.delayPower, 0, delayPower, 0, other.delays);
        System.arraycopy(other.dopplerPower, 0, dopplerPower, 0, DOPPLER_BINS);
        delays = other.delays;
        firstDelay = other.firstDelay;
        delayStep = other.delayStep;
        noiseToSignal = other.noiseToSignal;
    }

    public double totalDelayPower() {
        double total = 0;
        for (int i = 0; i < delays; i++) {
            total += delayPower[i];
        }
        return total;
    }

    /** The share of this model's power that lies where an earlier one had far less. */
    public double shareUnforeseenBy(ChannelModel earlier) {
        double total = totalDelayPower();
        double allowed = 8 * total / earlier.totalDelayPower();
        long shift = Math.round((firstDelay - earlier.firstDelay) / delayStep);
        double unforeseen = 0;
        for (int i = 0; i < delays; i++) {
            long there = i + shift;
            double before = there >= 0 && there < earlier.delays ? earlier.delayPower[(int) there] : 0;
            unforeseen += Math.max(0, delayPower[i] - allowed * before);
        }
        return unforeseen / total;
    }

    /** The root mean square of the Doppler shifts. */
    public double dopplerSpread() {
        double total = Double.MIN_NORMAL;
        double squares = 0;
        for (int i = 0; i < DOPPLER_BINS; i++) {
            int bins = Math.min(i, DOPPLER_BINS - i);
            total += dopplerPower[i];
            squares += (double) dopplerPower[i] * bins * bins;
        }
        return Math.sqrt(squares / total) / DOPPLER_BINS;
    }

    /**
     * The power of the interference between carriers over the signal's: a third of the square of pi times the rms Doppler
     * shift in carrier spacings.
     *
     * @param usefulShare the useful part's share of a symbol
     */
    public double interCarrierInterference(double usefulShare) {
        double still = STILL_SPREAD_BINS / DOPPLER_BINS;
        return Math.max(0, dopplerSpread() * dopplerSpread() - still * still)
                * Math.PI
                * Math.PI
                * usefulShare
                * usefulShare
                / 3;
    }
}
