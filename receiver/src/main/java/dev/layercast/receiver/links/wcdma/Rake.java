package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;
import static dev.layercast.receiver.links.wcdma.Spreader.SYMBOLS;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.dsp.modulation.Demapper;
import org.jspecify.annotations.Nullable;

/**
 * The RAKE with its multipath canceller and channel estimator: from chips to soft bits. It knows the paths' delays,
 * and measures noise and interference on the OVSF codes that carry nothing.
 */
final class Rake {
    /** One slot. */
    private static final int SYMBOLS_PER_NOISE_ESTIMATE = 160;

    /** At each end of a frame so many symbols may hold echoes of its neighbours, which nothing cancels. */
    private static final int EDGE_SYMBOLS = 3;

    /** Each update from the rebuilt chips leaves about a tenth of the estimate's error. */
    private static final int NOISE_PASSES = 2;

    private final RakeSettings settings;
    private final Spreader spreader;
    private final PathEstimator estimator;
    private final ChipChannel estimate;
    private final Demapper demapper;
    private final Cells pilot;
    private final Cells residue;
    private final Cells rebuilt = new Cells(CHIPS);
    private final Cells combined = new Cells(CHIPS);
    private final Cells symbols = new Cells((FACTOR - 1) * SYMBOLS);
    private final float[] powers = new float[SYMBOLS];
    private final Cells symbolGains;
    private final float[] precisions;
    private final byte[] soft;
    private @Nullable PathTaps paths;

    /** {@code estimate} is the true channel if the settings say so, and is otherwise overwritten. */
    Rake(RakeSettings settings, Spreader spreader, Constellation constellation, ChipChannel estimate) {
        this.settings = settings;
        this.spreader = spreader;
        this.estimate = estimate;
        estimator = new PathEstimator(settings.window());
        int cells = spreader.codes() * SYMBOLS;
        demapper = new Demapper(constellation, cells, Kernel.best());
        pilot = spreader.pilot();
        residue = new Cells(estimate.length());
        symbolGains = new Cells(cells);
        precisions = new float[Cells.padded(cells)];
        soft = new byte[demapper.softBytes()];
    }

    /** {@code estimatedSymbols} are rebuilt from the decoders' output; iteration 0 ignores them. */
    void receive(Cells received, int iteration, Cells estimatedSymbols) {
        float weight = settings.weight(iteration);
        if (iteration > 0) {
            spreader.spread(estimatedSymbols, rebuilt);
        }
        updateEstimate(received, iteration, weight);
        // Every finger would get the residue and its own echo. The own echoes add up to the chips times the power.
        for (int k = 0; k < SYMBOLS; k++) {
            powers[k] = estimate.power(k);
        }
        for (int t = 0; t < CHIPS; t++) {
            combined.re[t] = weight * powers[t / FACTOR] * rebuilt.re[t];
            combined.im[t] = weight * powers[t / FACTOR] * rebuilt.im[t];
        }
        estimate.addFingers(cancel(received, weight), combined);
        spreader.despread(combined, symbols);
        weighSymbols();
        demapper.demap(symbols, symbolGains, precisions, 1, soft);
    }

    /** The taps must end no later than those that the estimate was made with. */
    void follow(PathTaps found) {
        paths = found;
        estimate.place(found.delaysChips());
    }

    /** The noise power of a chip: what the idle codes still hold once every echo of these symbols is cancelled. */
    double noisePower(Cells received, Cells estimatedSymbols) {
        spreader.spread(estimatedSymbols, rebuilt);
        for (int pass = 0; pass < NOISE_PASSES; pass++) {
            estimator.update(cancel(received, 1), 1, rebuilt, estimate);
        }
        combined.clear();
        estimate.addFingers(cancel(received, 1), combined);
        spreader.despread(combined, symbols);
        double idle = 0;
        double power = 0;
        for (int k = EDGE_SYMBOLS; k < SYMBOLS - EDGE_SYMBOLS; k++) {
            for (int code = spreader.codes(); code < FACTOR - 1; code++) {
                idle += symbols.power(code * SYMBOLS + k);
            }
            power += (FACTOR - 1 - spreader.codes()) * estimate.power(k);
        }
        return spreader.symbolEnergy() * idle / power;
    }

    /** The soft bits of one stream, in the order of {@link TransportChain}. */
    void softBits(int stream, byte[] softBits) {
        for (int i = 0; i < softBits.length; i++) {
            softBits[i] = soft[demapper.index(i >> 1, i & 1, stream)];
        }
    }

    private void updateEstimate(Cells received, int iteration, float weight) {
        RakeSettings.Estimation estimation = settings.estimation();
        if (iteration == 0 && estimation != RakeSettings.Estimation.PERFECT) {
            estimator.update(received, 0, pilot, estimate);
            if (paths != null) {
                paths.project(estimate);
            }
            return;
        }
        switch (estimation) {
            case PERFECT, CPICH -> {}
            case CPICH_IC -> estimator.update(cancel(received, weight), weight, pilot, estimate);
            case DATA -> estimator.update(received, 0, rebuilt, estimate);
            case DATA_IC -> estimator.update(cancel(received, weight), weight, rebuilt, estimate);
        }
    }

    private Cells cancel(Cells received, float weight) {
        if (weight == 0) {
            return received;
        }
        residue.copyFrom(received, estimate.length());
        estimate.addEchoes(rebuilt, -weight, residue);
        return residue;
    }

    /** Weighs a symbol by its own idle codes, if they hold more than the slot's. */
    private void distrust(int symbol) {
        float idle = 0;
        for (int code = spreader.codes(); code < FACTOR - 1; code++) {
            idle += symbols.power(code * SYMBOLS + symbol);
        }
        precisions[symbol] = Math.min(precisions[symbol], (FACTOR - 1 - spreader.codes()) / idle);
    }

    /** A combined symbol has the channel's power as its gain, and its noise grows with that power. */
    private void weighSymbols() {
        int codes = spreader.codes();
        for (int first = 0; first < SYMBOLS; first += SYMBOLS_PER_NOISE_ESTIMATE) {
            int end = first + SYMBOLS_PER_NOISE_ESTIMATE;
            double idle = 0;
            double power = 0;
            for (int k = first; k < end; k++) {
                for (int code = codes; code < FACTOR - 1; code++) {
                    idle += symbols.power(code * SYMBOLS + k);
                    power += powers[k];
                }
            }
            for (int k = first; k < end; k++) {
                precisions[k] = (float) (power / (idle * powers[k]));
            }
        }
        for (int k = 0; k < EDGE_SYMBOLS && paths != null; k++) {
            distrust(k);
            distrust(SYMBOLS - 1 - k);
        }
        for (int code = 0; code < codes; code++) {
            System.arraycopy(powers, 0, symbolGains.re, code * SYMBOLS, SYMBOLS);
            System.arraycopy(precisions, 0, precisions, code * SYMBOLS, SYMBOLS);
        }
    }
}
