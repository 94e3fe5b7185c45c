package dev.layercast.receiver.estimate;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.measure.SymbolView;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.rows.Row;

/** Makes the plots of one symbol. */
final class SymbolViews {

    private static final int MOST_CELLS = 2000;
    /** It divides the carriers of every mode, less one. */
    private static final int MER_BINS = 142;

    private static final double FLOOR_DB = -60;

    /** Delays are counted from the first path that is this strong. The taper's highest sidelobe is weaker. */
    private static final double FIRST_PATH_DB = -25;

    private SymbolViews() {}

    static SymbolView of(Mode mode, PilotEstimator estimator, Row row, long symbol) {
        ChannelModel model = estimator.model();
        double usefulUs = 1e6 * mode.points() / mode.bandwidth().sampleRateHz();
        double guardUs = usefulUs / mode.guard().divisor();
        double stepUs = model.delayStep * usefulUs;
        float[] impulseDb = impulseDb(model);
        double firstDelayUs = -firstPath(impulseDb) * stepUs;
        return new SymbolView(
                row.seconds,
                equalise(row, CarrierMap.of(mode.fft()).dataCarriers(Math.floorMod(symbol, CarrierMap.PILOT_PHASES))),
                impulseDb,
                firstDelayUs,
                model.delays * stepUs,
                firstDelayUs + (model.delays * stepUs - guardUs) / 2, // both are centred on the echoes
                guardUs,
                merDb(estimator, mode.carriers()));
    }

    /** The index of its peak. */
    private static int firstPath(float[] impulseDb) {
        int at = 0;
        while (at + 1 < impulseDb.length && (impulseDb[at] < FIRST_PATH_DB || impulseDb[at + 1] > impulseDb[at])) {
            at++;
        }
        return at;
    }

    private static float[] equalise(Row row, int[] carriers) {
        Cells y = row.received;
        Cells h = row.channel;
        int count = Math.min(MOST_CELLS, carriers.length);
        float[] cells = new float[2 * count];
        for (int i = 0; i < count; i++) {
            int k = carriers[i * carriers.length / count];
            float power = Math.max(h.power(k), Float.MIN_NORMAL);
            cells[2 * i] = (y.re[k] * h.re[k] + y.im[k] * h.im[k]) / power;
            cells[2 * i + 1] = (y.im[k] * h.re[k] - y.re[k] * h.im[k]) / power;
        }
        return cells;
    }

    private static float[] impulseDb(ChannelModel model) {
        float peak = Float.MIN_NORMAL;
        for (int i = 0; i < model.delays; i++) {
            peak = Math.max(peak, model.delayPower[i]);
        }
        float[] decibels = new float[model.delays];
        for (int i = 0; i < decibels.length; i++) {
            decibels[i] = decibels(model.delayPower[i] / peak);
        }
        return decibels;
    }

    private static float[] merDb(PilotEstimator estimator, int carriers) {
        float[] decibels = new float[MER_BINS];
        int width = carriers / MER_BINS;
        for (int bin = 0; bin < MER_BINS; bin++) {
            double errors = 0;
            for (int k = bin * width; k < (bin + 1) * width; k++) {
                errors += 1 / estimator.signalToError(k);
            }
            decibels[bin] = decibels(width / errors);
        }
        return decibels;
    }

    private static float decibels(double ratio) {
        double decibels = 10 * Math.log10(ratio);
        return (float) (decibels > FLOOR_DB ? Math.min(decibels, -FLOOR_DB) : FLOOR_DB);
    }
}
