package dev.layercast.receiver.measure;

/**
 * One symbol and its channel, for people to look at. An array is empty when there is nothing to show. Delays are counted
 * from the first path.
 *
 * @param streamSeconds when the symbol came, counted from the receiver's first sample
 * @param cells equalised data cells as I, Q, I, Q; the constellation has a mean power of 1
 * @param impulseDb the mean impulse response with its peak at 0 dB
 * @param firstDelayUs the delay of its first value
 * @param delaySpanUs the step from one value to the next, times their number
 * @param guardStartUs echoes from this delay on, for the length of the guard, do no harm
 */
@SuppressWarnings("ArrayRecordComponent")
public record SymbolView(
        double streamSeconds,
        float[] cells,
        float[] impulseDb,
        double firstDelayUs,
        double delaySpanUs,
        double guardStartUs,
        double guardUs,
        float[] merByCarrierDb) {
    public static final SymbolView EMPTY =
            new SymbolView(Double.NaN, new float[0], new float[0], 0, 0, 0, 0, new float[0]);
}
