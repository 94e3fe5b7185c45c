package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;
import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_POWER;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.estimate.ChannelFilter;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.dsp.estimate.Correlation;
import dev.layercast.dsp.estimate.Lattice;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.rows.Row;
import java.util.Arrays;
import java.util.Objects;

/**
 * Estimates the channel and the noise of one run of symbols from its pilots. It holds on to the latest symbols, so that
 * those that passed while the TPS was being read can still be decoded.
 */
public final class PilotEstimator {
    /** A symbol is estimated once this many later ones have come. */
    public static final int DELAY_SYMBOLS = Lattice.SCATTERED.reach();

    /** A power of two, and more than the five frames that reading the TPS takes. */
    private static final int HELD_SYMBOLS = 512;
    /** A channel that has not changed gets a new filter this often. */
    private static final double REDESIGN_SECONDS = 0.5;
    /** So often will do if it needs only the narrow filter, which means that it all but stands still. */
    private static final double STILL_REDESIGN_SECONDS = 2;

    /** Over the noise. The wide filter would halve it, which gains 0.03 dB. */
    private static final double NEGLIGIBLE_ERROR = 0.016;

    private final CarrierMap map;
    private final Mode mode;
    private final Cells[] held = new Cells[HELD_SYMBOLS];
    private final Cells[] pilots = new Cells[HELD_SYMBOLS];
    private final Held[] about = new Held[HELD_SYMBOLS];
    private final Cells[] window = new Cells[Lattice.SCATTERED.symbols()];
    private final ChannelFilter wide;
    private final ChannelFilter narrow;
    private final ChannelModel model;
    private final CarrierNoise carrierNoise;
    private final NoiseMeter meter;
    private final Correlation correlation = new Correlation();

    private final long first;
    private ChannelFilter filter;
    private long end;
    private long next;
    private int epoch;
    private double iciToSignal;
    private long restartedAt;
    private long designedAt;
    private double designedNoise;
    private boolean linear;

    /** What is known of a held symbol besides its cells. */
    private static final class Held {
        double seconds;
        boolean hasSignal;
        boolean isTracked;
        boolean isDisturbed;
        boolean hasUsablePilots;
        float channelPower;
        float noise;
        float precision;
        int windowStart;
    }

    /** {@code start} is the run's first symbol, which must then be added like any other. */
    public PilotEstimator(Mode mode, OfdmSymbol start, Kernel kernel) {
        this.mode = mode;
        map = CarrierMap.of(mode.fft());
        Arrays.setAll(held, i -> new Cells(map.carriers()));
        Arrays.setAll(pilots, i -> new Cells(Lattice.SCATTERED.observations(map.carriers())));
        Arrays.setAll(about, i -> new Held());
        wide = new ChannelFilter(Lattice.SCATTERED, map.carriers(), kernel);
        narrow = new ChannelFilter(Lattice.SCATTERED_NARROW, map.carriers(), kernel);
        filter = narrow;
        model = new ChannelModel(start.model.delays);
        carrierNoise = new CarrierNoise(map);
        meter = new NoiseMeter(map, mode.symbolSeconds());

        first = start.number;
        end = first;
        next = first;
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
        describe(symbol, about[slot]);
        if (symbol.hasSignal) {
            held[slot].copyFrom(symbol.cells, map.carriers());
            carrierNoise.setNotches(symbol.notchEdges, symbol.notches);
        } else {
            held[slot].clear();
        }

        int i = 0;
        for (int k = CarrierMap.firstScattered(end); k < map.carriers(); k += CarrierMap.SCATTERED_SPACING) {
            float inverse = map.pilot(k) / PILOT_POWER;
            pilots[slot].re[i] = held[slot].re[k] * inverse;
            pilots[slot].im[i++] = held[slot].im[k] * inverse;
        }
        end++;
        if (symbol.update != OfdmSymbol.ModelUpdate.NONE) {
            redesignIfDue(symbol, wantLinear);
        }
    }

    /** A burst's pilots are left out where those of four symbols away, which stand in for them, are nearer the truth. */
    private void describe(OfdmSymbol symbol, Held held) {
        held.seconds = symbol.seconds;
        held.hasSignal = symbol.hasSignal;
        held.isTracked = symbol.isTracked;
        held.isDisturbed = symbol.isDisturbed;
        held.channelPower = symbol.channelPower;
        held.noise = symbol.noise;
        held.windowStart = symbol.windowStart;
        held.hasUsablePilots =
                symbol.hasSignal && !(symbol.isBurst && symbol.noise / PILOT_POWER > substitutionError());
    }

    private double substitutionError() {
        return 2 * (1 - correlation.time(PILOT_PHASES)) * model.totalDelayPower();
    }

    /** When a held symbol's useful part began. */
    public double seconds(long symbol) {
        return about[slot(symbol)].seconds;
    }

    /** Whether the tracker held the signal in a held symbol. */
    public boolean isTracked(long symbol) {
        return about[slot(symbol)].isTracked;
    }

    /** Adds the C/N and the MER of the symbol that {@link #advance} took last, unless a burst has hit it. */
    public void measure(Meter out) {
        Held latest = about[slot(next - 1)];
        if (latest.hasSignal && latest.isTracked && !latest.isDisturbed) {
            out.add(Quantity.CELL_POWER, map.meanCellPower() * latest.channelPower);
            out.add(Quantity.NOISE_BETWEEN_PATHS, latest.noise);
            out.add(Quantity.NOISE_AFTER_ESTIMATE, 1 / latest.precision);
            meter.measure(out);
        }
    }

    /** The number of the symbol that {@link #advance} takes. */
    public long next() {
        return next;
    }

    /** Estimates the next symbol, and trains the noise meters on it. The row's number is left to the caller. */
    public void advance(Row row) {
        long symbol = next++;
        filterChannel(symbol, row);
        Held now = about[slot(symbol)];
        if (!now.hasSignal) {
            now.precision = 0;
        } else if (now.isDisturbed) {
            now.precision = meter.precisionOfDisturbed(symbol, row, carrierNoise.weights, now.noise);
        } else {
            now.precision = meter.update(symbol, row, carrierNoise.weights);
            carrierNoise.update(symbol, row.received, row.channel, 1 / now.precision);
        }
        describeNoise(symbol, row);
    }

    /** Estimates a symbol that {@link #advance} has passed again, with the latest filter. It changes only the row. */
    public void replay(long symbol, Row row) {
        Objects.checkIndex(symbol - oldest(), next - oldest());
        filterChannel(symbol, row);
        describeNoise(symbol, row);
    }

    private void filterChannel(long symbol, Row row) {
        row.seconds = seconds(symbol);
        row.received.copyFrom(held[slot(symbol)], map.carriers());
        row.errorToSignal = filter.errorVariance();
        row.correlation.copyFrom(correlation);
        row.epoch = epoch;
        row.windowStart = about[slot(symbol)].windowStart;
        row.iciToSignal = iciToSignal;
        row.isRefinable = true;
        if (!about[slot(symbol)].hasSignal) {
            row.channel.clear();
            return;
        }
        for (int i = 0; i < window.length; i++) {
            window[i] = pilots[slot(substitute(symbol + i - DELAY_SYMBOLS, symbol))];
        }
        filter.estimate(symbol, window, carrierNoise.excluded, carrierNoise.excludedCount, row.channel);
    }

    private void describeNoise(long symbol, Row row) {
        row.precision = about[slot(symbol)].precision;
        row.noiseToSignal = meter.noiseToSignal();
        System.arraycopy(carrierNoise.weights, 0, row.weights, 0, row.weights.length);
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

    /** For a symbol that is missing, the nearest one towards the centre that has its pilots on the same carriers. */
    private long substitute(long wanted, long centre) {
        int towards = wanted < centre ? PILOT_PHASES : -PILOT_PHASES;
        for (long symbol = wanted; Math.abs(symbol - centre) <= DELAY_SYMBOLS; symbol += towards) {
            if (symbol >= first && symbol < end && about[slot(symbol)].hasUsablePilots) {
                return symbol;
            }
        }
        return wanted;
    }

    /** A design costs as much as a hundred symbols, so it is redone only when due or when the channel has changed. */
    private void redesignIfDue(OfdmSymbol symbol, boolean wantLinear) {
        boolean restarted = symbol.update == OfdmSymbol.ModelUpdate.RESTARTED;
        restartedAt = restarted ? end : restartedAt;
        // The front end's figure counts spurs, and the one measured here counts a poor design.
        double noise = restarted || !(meter.noiseToSignal() > 0)
                ? symbol.model.noiseToSignal
                : Math.min(symbol.model.noiseToSignal, 2 * meter.noiseToSignal());
        boolean changed = restarted || symbol.model.shareUnforeseenBy(model) > Math.max(1e-4, 0.02 * noise);
        double everySeconds = filter == narrow && !linear ? STILL_REDESIGN_SECONDS : REDESIGN_SECONDS;
        boolean due = end - designedAt >= Math.min((end - restartedAt) / 2.0, everySeconds / mode.symbolSeconds())
                || noise > 2 * designedNoise
                || designedNoise > 2 * noise + 1e-5
                || symbol.model.dopplerSpread() > 1.5 * model.dopplerSpread();
        if (changed || due || linear != wantLinear) {
            model.copyFrom(symbol.model);
            correlation.set(model);
            iciToSignal = model.interCarrierInterference(mode.usefulSeconds() / mode.symbolSeconds());
            linear = wantLinear;
            design(noise);
            epoch += changed ? 1 : 0;
            designedAt = end;
            designedNoise = noise;
        }
    }

    private void design(double noise) {
        filter = narrow;
        if (linear) {
            narrow.designLinear(correlation, noise / PILOT_POWER);
            return;
        }
        narrow.designWiener(correlation, noise / PILOT_POWER);
        if (narrow.errorVariance() > NEGLIGIBLE_ERROR * noise) {
            filter = wide;
            wide.designWiener(correlation, noise / PILOT_POWER);
        }
    }
}
