package dev.layercast.receiver.measure;

/**
 * One symbol and its channel, for people to look at. An array is empty when there is nothing to show.
 *
 * @param cells equalised data cells as I, Q, I, Q; the constellation has a mean power of 1
 * @param impulseDb the mean impulse response with its peak at 0 dB. Echoes from 0 to the guard do no harm.
 * @param dopplerHz the largest shift of a Jakes spectrum with the measured spread
 */
@SuppressWarnings("ArrayRecordComponent")
public record SymbolView(
        float[] cells,
        float[] impulseDb,
        double firstDelayUs,
        double delayStepUs,
        double guardUs,
        float[] merByCarrierDb,
        double dopplerHz) {
    static final SymbolView EMPTY = new SymbolView(new float[0], new float[0], 0, 0, 0, new float[0], Double.NaN);
}
