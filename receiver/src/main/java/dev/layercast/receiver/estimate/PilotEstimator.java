package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;
import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_POWER;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.estimate.ChannelFilter;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.dsp.estimate.Lattice;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Arrays;

/**
 * Estimates the channel and the noise of one run of symbols from its pilots. It holds on to the latest symbols, so that
 * those that passed while the TPS was being read can still be decoded.
 */
public final class PilotEstimator {
    /** A symbol is estimated once this many later ones have come. */
    public static final int DELAY_SYMBOLS = Lattice.SCATTERED.reach();

    private static final int HELD_SYMBOLS = 512;
    private static final double REDESIGN_SECONDS = 0.5;
    /** Over the noise. The wide filter would halve it, which gains 0.03 dB. */
    private static final double NEGLIGIBLE_ERROR = 0.016;

    private final CarrierMap map;
    private final Mode mode;
    private final Cells[] held = new Cells[HELD_SYMBOLS];
    private final Cells[] pilots = new Cells[HELD_SYMBOLS];
    private final boolean[] heard = new boolean[HELD_SYMBOLS];
    private final Cells[] window = new Cells[Lattice.SCATTERED.symbols()];
    private final ChannelFilter wide;
    private final ChannelFilter narrow;
    private final ChannelModel model;
    private final CarrierNoise carrierNoise;
    private final NoiseMeter meter;
    private final Row row;

    private final long first;
    private ChannelFilter filter;
    private long end;
    private long freshAt;
    private long designedAt;
    private double designedNoise;
    private boolean linear;

    /** {@code start} is the run's first symbol, which must then be added like any other. */
    public PilotEstimator(Mode mode, OfdmSymbol start, Kernel kernel) {
        this.mode = mode;
        map = CarrierMap.of(mode.fft());
        Arrays.setAll(held, i -> new Cells(map.carriers()));
        Arrays.setAll(pilots, i -> new Cells(Lattice.SCATTERED.observations(map.carriers())));
        wide = new ChannelFilter(Lattice.SCATTERED, map.carriers(), kernel);
        narrow = new ChannelFilter(Lattice.SCATTERED_NARROW, map.carriers(), kernel);
        filter = narrow;
        model = new ChannelModel(start.model.delays);
        carrierNoise = new CarrierNoise(map);
        meter = new NoiseMeter(map, mode.symbolSeconds());
        row = new Row(map.carriers(), carrierNoise.weights);
        first = start.number;
        end = first;
    }

    /** The number of the oldest symbol that can be estimated. */
    public long oldest() {
        return Math.max(first, end - HELD_SYMBOLS + DELAY_SYMBOLS);
    }

    /** The number after the latest symbol. */
    public long end() {
        return end;
    }

    /** Takes the next symbol, and whether to interpolate linearly rather than filter. */
    public void add(OfdmSymbol symbol, boolean wantLinear) {
        int slot = slot(end);
        held[slot].copyFrom(symbol.cells, map.carriers());
        heard[slot] = symbol.heard;
        int i = 0;
        for (int k = 3 * Math.floorMod(end, PILOT_PHASES); k < map.carriers(); k += 3 * PILOT_PHASES) {
            float inverse = map.pilot(k) / PILOT_POWER;
            pilots[slot].re[i] = symbol.cells.re[k] * inverse;
            pilots[slot].im[i++] = symbol.cells.im[k] * inverse;
        }
        end++;
        if (symbol.news != OfdmSymbol.News.NONE) {
            consider(symbol, wantLinear);
        }
    }

    /** Estimates a held symbol. */
    public Row estimate(long symbol) {
        row.received = held[slot(symbol)];
        if (!heard[slot(symbol)]) {
            row.channel.clear();
            row.precision = 0;
            return row;
        }
        for (int i = 0; i < window.length; i++) {
            window[i] = pilots[slot(standIn(symbol + i - DELAY_SYMBOLS, symbol))];
        }
        filter.estimate(symbol, window, carrierNoise.spoiled, carrierNoise.spoiledCount, row.channel);
        meter.measure(symbol, row);
        carrierNoise.learn(symbol, row.received, row.channel, 1 / row.precision);
        return row;
    }

    /** The soft value of a row's TPS cells together, in nats. */
    public float tps(Row estimated) {
        Cells y = estimated.received;
        Cells h = estimated.channel;
        float sum = 0;
        for (int k : map.tps()) {
            sum += Math.signum(map.pilot(k)) * estimated.weights[k] * (y.re[k] * h.re[k] + y.im[k] * h.im[k]);
        }
        return 4 * sum * estimated.precision;
    }

    public double cnDb() {
        return meter.cnDb();
    }

    public double merDb() {
        return meter.merDb();
    }

    /** The ratio of signal to error around a carrier. */
    public float signalToError(int carrier) {
        return carrierNoise.signalToError(carrier);
    }

    /** What the filter was last designed for. */
    public ChannelModel model() {
        return model;
    }

    private static int slot(long symbol) {
        return (int) symbol & (HELD_SYMBOLS - 1);
    }

    /** For a symbol that is missing, the nearest one towards the centre that has its pilots in the same places. */
    private long standIn(long wanted, long centre) {
        int towards = wanted < centre ? PILOT_PHASES : -PILOT_PHASES;
        for (long symbol = wanted; Math.abs(symbol - centre) <= DELAY_SYMBOLS; symbol += towards) {
            if (symbol >= first && symbol < end && heard[slot(symbol)]) {
                return symbol;
            }
        }
        return wanted;
    }

    /** A design costs as much as a hundred symbols, so it is redone only when due or when the channel has changed. */
    private void consider(OfdmSymbol symbol, boolean wantLinear) {
        boolean fresh = symbol.news == OfdmSymbol.News.FRESH;
        freshAt = fresh ? end : freshAt;
        // The front end's figure counts spurs, and the one measured here counts a poor design.
        double noise = fresh || !(row.noiseToSignal > 0)
                ? symbol.model.noiseToSignal
                : Math.min(symbol.model.noiseToSignal, 2 * row.noiseToSignal);
        boolean changed = fresh || symbol.model.shareUnforeseenBy(model) > Math.max(1e-4, 0.02 * noise);
        boolean due = end - designedAt >= Math.min((end - freshAt) / 2.0, REDESIGN_SECONDS / mode.symbolSeconds())
                || noise > 2 * designedNoise
                || designedNoise > 2 * noise + 1e-5
                || symbol.model.dopplerSpread() > 1.5 * model.dopplerSpread();
        if (changed || due || linear != wantLinear) {
            model.copyFrom(symbol.model);
            row.correlation.set(model);
            linear = wantLinear;
            design(noise);
            row.errorToSignal = filter.errorVariance();
            row.epoch += changed ? 1 : 0;
            designedAt = end;
            designedNoise = noise;
        }
    }

    private void design(double noise) {
        filter = narrow;
        if (linear) {
            narrow.designLinear(row.correlation, noise / PILOT_POWER);
            return;
        }
        narrow.designWiener(row.correlation, noise / PILOT_POWER);
        if (narrow.errorVariance() > NEGLIGIBLE_ERROR * noise) {
            filter = wide;
            wide.designWiener(row.correlation, noise / PILOT_POWER);
        }
    }
}
