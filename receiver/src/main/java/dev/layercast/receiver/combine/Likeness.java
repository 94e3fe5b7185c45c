package dev.layercast.receiver.combine;

import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.rows.Row;

/** Whether two antennas' rows carry the same data, from the correlation of their matched-filter outputs. */
enum Likeness {
    SAME,
    DIFFERENT,
    /** One of them is too weak to decide. */
    UNKNOWN;

    /** So many data cells separate the two cases at -5 dB by nine standard deviations. */
    private static final int CELLS = 750;

    /** Above this ratio of signal to noise, 6 dB, a third of them do as well. */
    private static final double STRONG = 4;

    private static final int CELLS_IF_STRONG = 250;

    /** In standard deviations. A search of a million rows then makes no false match. */
    private static final double SURE = 6;

    /**
     * Rows that are mostly null packets correlate well although their data differ. They show by their cells' distances:
     * more in all than the noise explains, and mostly in a few cells. Noise that was misjudged does only the first.
     */
    private static final double MOST_DISTANCE = 1.3;

    /** The mean square of the distances over their squared mean, scaled so that Gaussian noise gives 1. */
    private static final double MOST_UNEVENNESS = 1.25;

    /** The rows are of one signal, and have the same pilot phase. Pilots are left out, being alike in every signal. */
    static Likeness of(HeldRow first, HeldRow second) {
        Row a = first.row;
        Row b = second.row;
        int[] carriers =
                CarrierMap.of(first.signal().fft()).dataCarriers(Math.floorMod(a.number, CarrierMap.PILOT_PHASES));
        double found = 0;
        double ifSame = 0;
        double variance = 0;
        double distances = 0;
        double squaredDistances = 0;
        int cells = 0;
        boolean areStrong = Math.min(first.signalToNoise(), second.signalToNoise()) > STRONG;
        int step = carriers.length / (areStrong ? CELLS_IF_STRONG : CELLS);
        for (int i = 0; i < carriers.length; i += step) {
            int k = carriers[i];
            double aPrecision = a.weights[k] * a.precision;
            double bPrecision = b.weights[k] * b.precision;
            double weight = aPrecision * bPrecision;
            double aRe = a.received.re[k] * a.channel.re[k] + a.received.im[k] * a.channel.im[k];
            double aIm = a.received.im[k] * a.channel.re[k] - a.received.re[k] * a.channel.im[k];
            double bRe = b.received.re[k] * b.channel.re[k] + b.received.im[k] * b.channel.im[k];
            double bIm = b.received.im[k] * b.channel.re[k] - b.received.re[k] * b.channel.im[k];
            double term = weight * (aRe * bRe + aIm * bIm);
            found += term;
            variance += term * term;
            double aGain = a.channel.power(k);
            double bGain = b.channel.power(k);
            ifSame += weight * aGain * bGain;
            double noise = aGain * bGain * (aGain * aPrecision + bGain * bPrecision);
            if (weight > 0 && noise > 0) {
                double re = aRe * bGain - bRe * aGain;
                double im = aIm * bGain - bIm * aGain;
                double squared = (re * re + im * im) * weight / noise;
                squaredDistances += squared;
                distances += Math.sqrt(squared);
                cells++;
            }
        }
        // Gaussian noise makes a Rayleigh distance, whose squared mean is pi / 4 of its mean square.
        double unevenness = Math.PI / 4 * squaredDistances * cells / (distances * distances);
        if (squaredDistances > MOST_DISTANCE * cells && unevenness > MOST_UNEVENNESS) {
            return DIFFERENT;
        }
        double margin = SURE * Math.sqrt(variance);
        if (found > ifSame / 2) {
            return found > margin ? SAME : UNKNOWN;
        }
        return ifSame - found > margin ? DIFFERENT : UNKNOWN;
    }
}
