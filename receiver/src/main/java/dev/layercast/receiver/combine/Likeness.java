package dev.layercast.receiver.combine;

import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.rows.Row;

/** Whether two antennas' rows carry the same data, from the correlation of their matched-filter outputs. */
enum Likeness {
    SAME,
    DIFFERENT,
    /** One of them is too weak to tell. */
    UNKNOWN;

    /** So many data cells tell two rows at -5 dB apart by nine standard deviations. */
    private static final int CELLS = 750;

    /** In standard deviations. A search of a million rows then makes no false match. */
    private static final double SURE = 6;

    /** The rows are of one signal, and have the same pilot phase. Pilots are left out, being alike in every signal. */
    static Likeness of(HeldRow first, HeldRow second) {
        Row a = first.row;
        Row b = second.row;
        int[] carriers =
                CarrierMap.of(first.signal().fft()).dataCarriers(Math.floorMod(a.number, CarrierMap.PILOT_PHASES));
        double found = 0;
        double ifSame = 0;
        double variance = 0;
        int step = carriers.length / CELLS;
        for (int i = 0; i < carriers.length; i += step) {
            int k = carriers[i];
            float weight = a.weights[k] * a.precision * b.weights[k] * b.precision;
            float aRe = a.received.re[k] * a.channel.re[k] + a.received.im[k] * a.channel.im[k];
            float aIm = a.received.im[k] * a.channel.re[k] - a.received.re[k] * a.channel.im[k];
            float bRe = b.received.re[k] * b.channel.re[k] + b.received.im[k] * b.channel.im[k];
            float bIm = b.received.im[k] * b.channel.re[k] - b.received.re[k] * b.channel.im[k];
            double term = weight * (aRe * bRe + aIm * bIm);
            found += term;
            variance += term * term;
            ifSame += weight * a.channel.power(k) * b.channel.power(k);
        }
        double margin = SURE * Math.sqrt(variance);
        if (found > ifSame / 2) {
            return found > margin ? SAME : UNKNOWN;
        }
        return ifSame - found > margin ? DIFFERENT : UNKNOWN;
    }
}
