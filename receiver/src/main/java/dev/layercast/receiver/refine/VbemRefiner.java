package dev.layercast.receiver.refine;

import static dev.layercast.receiver.grid.CellGrid.TILE_ROWS;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.estimate.ChannelFilter;
import dev.layercast.dsp.estimate.Lattice;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.dsp.modulation.PriorDemapper;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.PackedCells;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/**
 * VB-EM on the grid, a tile at a time: every cell acts as a pilot as far as its value is known.
 *
 * <p>A cell y with the posterior mean m and energy E gives the log-likelihood of its channel h the
 * gradient y m* - E h. Adding that to h gives an
 * observation of the channel, and the Wiener filter of the measured correlation turns those into the next estimate. The cell's own gradient is taken out again, so that it is not demapped with a channel that its own noise has bent.
 */
public final class VbemRefiner implements Refiner {
    static final int REACH_ROWS = Lattice.DENSE.reach();

    /** How far from a row it reads: to the end of the tile, and then as far as the filter reaches. */
    public static final int READ_ROWS = TILE_ROWS + REACH_ROWS;

    /** An estimation error below this share of the noise costs 0.1 dB, so {@code auto} leaves it alone. */
    private static final double WORTH_REFINING = 0.025;

    /** Its price in rescue's budget. */
    private static final double MICROSECONDS_PER_CELL = 0.036;

    /** The information that a mean cell is taken to hold, where a known one has 1. It sets the step, not where it ends. */
    private static final float INFORMATION = 0.75f;
    /** A tile is refined again when this share of its priors is new. */
    private static final double ENOUGH_NEW_PRIORS = 0.4;

    /** A channel that has not changed gets a new filter after so many tiles. */
    private static final int REDESIGN_TILES = 16;

    private static final int[] NONE = {};

    private final CellGrid grid;
    private final CarrierMap map;
    private final PriorDemapper demapper;
    private final ChannelFilter filter;
    private final Cells[] observations = new Cells[Lattice.DENSE.symbols()];
    private final Cells[] gradients = new Cells[Lattice.DENSE.symbols()];
    private final Cells estimate;
    private final float[] ownWeights;

    private boolean designed;
    private int epoch;
    private long designedTile;
    private double knownEnergy;

    public VbemRefiner(CellGrid grid, FftSize fft, Constellation constellation, Kernel kernel) {
        this.grid = grid;
        map = CarrierMap.of(fft);
        demapper = new PriorDemapper(constellation);
        filter = new ChannelFilter(Lattice.DENSE, fft.carriers(), kernel);
        Arrays.setAll(observations, i -> new Cells(fft.carriers()));
        Arrays.setAll(gradients, i -> new Cells(fft.carriers()));
        estimate = new Cells(fft.carriers());
        ownWeights = new float[fft.carriers()];
    }

    @Override
    public boolean isWorthwhile(Estimator choice, long endRow) {
        CellGrid.Tile newest = grid.tile(endRow - 1);
        return choice == Estimator.VBEM
                || choice == Estimator.IMPROVED_VBEM
                || (choice == Estimator.AUTO && newest.errorToSignal > WORTH_REFINING * newest.noiseToSignal);
    }

    /** The tile must lie whole among the rows, with the filter's reach on either side. */
    @Override
    public boolean isDue(long row, long endRow) {
        long first = CellGrid.tileStart(row);
        if (first - REACH_ROWS < grid.firstRow() || first + TILE_ROWS + REACH_ROWS > endRow) {
            return false;
        }
        CellGrid.Tile tile = grid.tile(row);
        return (!tile.refined || tile.newPriors >= ENOUGH_NEW_PRIORS * TILE_ROWS * grid.bitsPerRow())
                && applies(row, endRow);
    }

    /** Whether the statistics of the newest rows hold for the tile of a row, and all that it reads is one antenna's. */
    boolean applies(long row, long endRow) {
        long first = CellGrid.tileStart(row);
        CellGrid.Tile tile = grid.tile(row);
        return first + TILE_ROWS + REACH_ROWS <= endRow
                && tile.epoch == grid.tile(endRow - 1).epoch
                && tile.noiseToSignal > 0
                && grid.isRefinable(first - REACH_ROWS, first + TILE_ROWS + REACH_ROWS);
    }

    /**
     * With {@code improved-vbem} the present estimate is the prior of the next, as in the paper's equations 22 and 23. It
     * then counts as much as the cells do, and is not smoothed again.
     */
    @Override
    public double refine(Estimator choice, long row, long endRow) {
        boolean improved = choice == Estimator.IMPROVED_VBEM;
        design(endRow - 1);
        long first = CellGrid.tileStart(row);
        knownEnergy = 0;
        for (long r = first - REACH_ROWS; r < first + TILE_ROWS + REACH_ROWS; r++) {
            rotate(observations);
            rotate(gradients);
            observe(r, improved);
            if (r >= first + REACH_ROWS && grid.precision(r - REACH_ROWS) > 0) {
                filter.estimate(r - REACH_ROWS, improved ? gradients : observations, NONE, 0, estimate);
                store(grid.channel(r - REACH_ROWS), improved);
            }
        }
        CellGrid.Tile tile = grid.tile(row);
        double known = knownEnergy / ((TILE_ROWS + 2.0 * REACH_ROWS) * map.dataCells());
        double error = Math.min(tile.errorToSignal, filter.errorVariance() / (known * known + 0.01));
        tile.gain = (float) ((tile.noiseToSignal + tile.errorToSignal) / (tile.noiseToSignal + error));
        tile.refined = true;
        tile.newPriors = 0;
        return MICROSECONDS_PER_CELL * TILE_ROWS * map.carriers();
    }

    private void design(long newestRow) {
        CellGrid.Tile tile = grid.tile(newestRow);
        long number = Math.floorDiv(newestRow, TILE_ROWS);
        if (!designed || tile.epoch != epoch || number - designedTile >= REDESIGN_TILES) {
            filter.designWiener(tile.correlation, tile.noiseToSignal / INFORMATION);
            for (int k = 0; k < ownWeights.length; k++) {
                ownWeights[k] = filter.ownWeight(k);
            }
            designed = true;
            epoch = tile.epoch;
            designedTile = number;
        }
    }

    /** Works out the gradients and observations of a row, as the last of the window. */
    private void observe(long row, boolean improved) {
        Cells gradient = gradients[gradients.length - 1];
        Cells observation = observations[gradients.length - 1];
        gradient.clear();
        if (grid.precision(row) > 0) {
            gradientAtPilots(row, gradient);
            gradientAtData(row, gradient);
        } else {
            // The symbol was erased, so the nearest estimate stands in.
            observation.copyFrom(observations[gradients.length - 2], map.carriers());
            return;
        }
        int[] h = grid.channel(row);
        for (int k = 0; k < h.length && !improved; k++) {
            observation.re[k] = PackedCells.re(h[k]) + gradient.re[k];
            observation.im[k] = PackedCells.im(h[k]) + gradient.im[k];
        }
    }

    private void gradientAtPilots(long row, Cells gradient) {
        int[] y = grid.received(row);
        int[] h = grid.channel(row);
        float[] weights = grid.tile(row).weights;
        for (int k = CarrierMap.firstScattered(row); k < y.length; k += CarrierMap.SCATTERED_SPACING) {
            gradient(gradient, k, y[k], h[k], map.pilot(k), 0, map.pilot(k) * map.pilot(k), weights[k]);
        }
        for (int k : map.continual()) {
            gradient(gradient, k, y[k], h[k], map.pilot(k), 0, map.pilot(k) * map.pilot(k), weights[k]);
        }
    }

    private void gradientAtData(long row, Cells gradient) {
        int[] y = grid.received(row);
        int[] h = grid.channel(row);
        float[] weights = grid.tile(row).weights;
        float precision = grid.precision(row);
        byte[] priors = grid.priors(row);
        char[] index = grid.priorIndex(row);
        float known = 0;
        for (int k : map.dataCarriers(Math.floorMod(row, CarrierMap.PILOT_PHASES))) {
            float yRe = PackedCells.re(y[k]);
            float yIm = PackedCells.im(y[k]);
            float hRe = PackedCells.re(h[k]);
            float hIm = PackedCells.im(h[k]);
            float weight = precision * weights[k];
            float g = (hRe * hRe + hIm * hIm) * weight;
            demapper.computePosterior(
                    (yRe * hRe + yIm * hIm) * weight, g, priors[index[8 * k]], priors[index[8 * k + 1]]);
            float meanRe = demapper.mean();
            float energy = demapper.energy();
            demapper.computePosterior(
                    (yIm * hRe - yRe * hIm) * weight, g, priors[index[8 * k + 4]], priors[index[8 * k + 5]]);
            float meanIm = demapper.mean();
            gradient(gradient, k, y[k], h[k], meanRe, meanIm, energy + demapper.energy(), weights[k]);
            known += meanRe * meanRe + meanIm * meanIm;
        }
        knownEnergy += known;
    }

    private static void gradient(
            Cells gradient, int k, int y, int h, float meanRe, float meanIm, float energy, float weight) {
        float scale = weight * (1 / INFORMATION);
        gradient.re[k] = scale * (PackedCells.re(y) * meanRe + PackedCells.im(y) * meanIm - energy * PackedCells.re(h));
        gradient.im[k] = scale * (PackedCells.im(y) * meanRe - PackedCells.re(y) * meanIm - energy * PackedCells.im(h));
    }

    private void store(int[] channel, boolean improved) {
        Cells own = gradients[REACH_ROWS];
        float kept = improved ? 1 : 0;
        float taken = improved ? 0.5f : 1;
        for (int k = 0; k < channel.length; k++) {
            channel[k] = PackedCells.pack(
                    kept * PackedCells.re(channel[k]) + taken * (estimate.re[k] - ownWeights[k] * own.re[k]),
                    kept * PackedCells.im(channel[k]) + taken * (estimate.im[k] - ownWeights[k] * own.im[k]));
        }
    }

    private static void rotate(Cells[] window) {
        Cells oldest = window[0];
        System.arraycopy(window, 1, window, 0, window.length - 1);
        window[window.length - 1] = oldest;
    }
}
