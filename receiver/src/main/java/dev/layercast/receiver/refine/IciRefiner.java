package dev.layercast.receiver.refine;

import static dev.layercast.receiver.grid.CellGrid.TILE_ROWS;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.PackedCells;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Cancels the interference between carriers that a moving channel makes.
 *
 * <p>Over one symbol each path's gain is close to a straight line. The cells then hold H X, and besides it the transform
 * of a ramp in time times the inverse transform of H' X, where H' is the channel's slope. The slope comes from the
 * symbols around, and X from the cells and the decoders' priors: once HP has decoded, that is nine tenths of its power.
 * The cleaned cells then give a better channel estimate, where the coding has VB-EM, and the noise is measured again.
 */
public final class IciRefiner implements Refiner {
    /** How far from a row it reads: as far as VB-EM, whose margins it cleans too, and then as the slope reaches. */
    public static final int READ_ROWS = VbemRefiner.READ_ROWS + Differentiator.REACH;

    /** A tile is cleaned again when this share of its priors is new. */
    private static final double ENOUGH_NEW_PRIORS = 0.6;

    /** The same share under {@link Effort#MAX}. */
    private static final double ENOUGH_AT_MOST_EFFORT = 0.15;
    /** Its price in rescue's budget. */
    private static final double MICROSECONDS_PER_CELL = 0.016;

    /** A row with this many times its tile's noise keeps its own. */
    private static final float BURST = 2.2f;

    private final CellGrid grid;
    private final Mode mode;
    private final CarrierMap map;
    private final @Nullable VbemRefiner vbem;
    private final Effort effort;
    private final SoftCells softCells;
    private final Differentiator differentiator = new Differentiator();
    private final Fft fft;
    private final Cells sent;
    private final Cells slope;
    private final Cells bins;
    private final float[] iq;
    private final float[] rowNoise = new float[TILE_ROWS];

    /** The cells as they were received, by row modulo the length; each array is made when first needed. */
    private final int[] @Nullable [] originals;

    private final long[] originalRows;
    private boolean ended;

    /**
     * @param vbem null if the channel is not to be estimated again
     * @param heldRows no two rows that it is asked to refine lie further apart than this while either may be asked again
     */
    public IciRefiner(
            CellGrid grid, Signal signal, @Nullable VbemRefiner vbem, int heldRows, Effort effort, Kernel kernel) {
        this.grid = grid;
        this.vbem = vbem;
        this.effort = effort;
        mode = Mode.of(signal);
        map = CarrierMap.of(signal.fft());
        softCells = new SoftCells(grid, map, BitPlacement.constellationOf(signal));
        fft = Fft.perSymbol(mode.points(), kernel);
        sent = new Cells(mode.carriers());
        slope = new Cells(mode.carriers());
        bins = new Cells(mode.points());
        iq = new float[2 * mode.points()];
        originals = new int[heldRows + 2 * READ_ROWS][];
        originalRows = new long[originals.length];
    }

    @Override
    public boolean isWorthwhile(Estimator choice, long endRow) {
        return grid.tile(endRow - 1).hasMuchIci;
    }

    @Override
    public boolean isDue(long row, long endRow) {
        long first = CellGrid.tileStart(row);
        if (row < grid.firstRow()) {
            return false;
        }
        CellGrid.Tile tile = grid.tile(row);
        double enough =
                (effort == Effort.MAX ? ENOUGH_AT_MOST_EFFORT : ENOUGH_NEW_PRIORS) * TILE_ROWS * grid.bitsPerRow();
        return tile.hasMuchIci
                && (tile.cancellings == 0 || tile.newPriors >= enough)
                && (first + TILE_ROWS + Differentiator.REACH <= endRow || ended);
    }

    /** Says that no more rows will come, so that the last tile is refined as it is. */
    public void end() {
        ended = true;
    }

    @Override
    public double refine(Estimator choice, long row, long endRow) {
        long first = CellGrid.tileStart(row);
        CellGrid.Tile tile = grid.tile(row);
        boolean reestimates =
                vbem != null && choice != Estimator.LS && choice != Estimator.WIENER && vbem.applies(row, endRow);
        differentiator.design(tile.correlation, tile.errorToSignal);
        double cost = 0;
        // The second round starts from cleaner cells, and from a channel that they have refined.
        for (int round = effort == Effort.MAX && tile.cancellings == 0 ? 0 : 1; round < 2; round++) {
            int margin = reestimates ? VbemRefiner.REACH_ROWS : 0;
            for (long r = Math.max(grid.firstRow(), first - margin);
                    r < Math.min(endRow, first + TILE_ROWS + margin);
                    r++) {
                boolean isOwn = r >= first && r < first + TILE_ROWS;
                if ((isOwn || grid.tile(r).cancellings == 0) && grid.isRefinable(r, r + 1) && grid.precision(r) > 0) {
                    cancel(r, endRow);
                    cost += MICROSECONDS_PER_CELL * mode.carriers();
                }
            }
            measureNoise(first, endRow);
            if (vbem != null && reestimates) {
                cost += vbem.refine(choice, row, endRow);
                measureNoise(first, endRow);
            }
        }
        tile.cancellings++;
        tile.newPriors = 0;
        return cost;
    }

    private void cancel(long row, long endRow) {
        softCells.estimate(row, sent);
        estimateSlope(row, endRow);
        int points = mode.points();
        int centre = mode.carriers() / 2;
        for (int k = 0; k < mode.carriers(); k++) {
            int bin = (k - centre) & (points - 1);
            bins.re[bin] = slope.re[k] * sent.re[k] - slope.im[k] * sent.im[k];
            bins.im[bin] = slope.re[k] * sent.im[k] + slope.im[k] * sent.re[k];
        }
        fft.inverse(bins, iq, 0);
        // The demodulator has rotated the window, so the ramp starts where the window did. Both FFTs are unscaled.
        int start = grid.windowStart(row);
        float scale = 1f / mode.symbolSamples() / points;
        for (int n = 0; n < points; n++) {
            float ramp = (((n - start) & (points - 1)) - (points - 1) / 2f) * scale;
            iq[2 * n] *= ramp;
            iq[2 * n + 1] *= ramp;
        }
        Cells interference = fft.spectrumOf(iq);
        int[] original = original(row);
        int[] cleaned = grid.received(row);
        for (int k = 0; k < original.length; k++) {
            int bin = (k - centre) & (points - 1);
            cleaned[k] = PackedCells.pack(
                    PackedCells.re(original[k]) - interference.re[bin],
                    PackedCells.im(original[k]) - interference.im[bin]);
        }
    }

    /** A pair of symbols of which one is missing is left out. */
    private void estimateSlope(long row, long endRow) {
        slope.clear();
        for (int distance = 1; distance <= Differentiator.REACH; distance++) {
            if (hasChannel(row - distance, endRow) && hasChannel(row + distance, endRow)) {
                int[] earlier = grid.channel(row - distance);
                int[] later = grid.channel(row + distance);
                float weight = differentiator.weight(distance);
                for (int k = 0; k < later.length; k++) {
                    slope.re[k] += weight * (PackedCells.re(later[k]) - PackedCells.re(earlier[k]));
                    slope.im[k] += weight * (PackedCells.im(later[k]) - PackedCells.im(earlier[k]));
                }
            }
        }
    }

    private boolean hasChannel(long row, long endRow) {
        return row < endRow && grid.isRefinable(row, row + 1) && grid.precision(row) > 0;
    }

    private int[] original(long row) {
        int slot = Math.floorMod(row, originals.length);
        int[] held = originals[slot];
        if (held == null || originalRows[slot] != row) {
            held = held == null ? new int[mode.carriers()] : held;
            System.arraycopy(grid.received(row), 0, held, 0, held.length);
            originals[slot] = held;
            originalRows[slot] = row;
        }
        return held;
    }

    /**
     * From the errors on the continual pilots, which the pilots' filter has not seen. What is left of the interference
     * varies from symbol to symbol, but one symbol's measure scatters as much, so each counts half and the tile's half.
     */
    private void measureNoise(long first, long endRow) {
        float sum = 0;
        int count = 0;
        long from = Math.max(first, grid.firstRow());
        for (long row = from; row < Math.min(endRow, first + TILE_ROWS); row++) {
            float noise = hasChannel(row, endRow) ? pilotError(row) : 0;
            rowNoise[(int) (row - first)] = noise;
            sum += noise;
            count += noise > 0 ? 1 : 0;
        }
        for (long row = from; row < Math.min(endRow, first + TILE_ROWS); row++) {
            float own = rowNoise[(int) (row - first)];
            if (own > 0) {
                grid.setPrecision(row, 1 / (own > BURST * sum / count ? own : (own + sum / count) / 2));
            }
        }
    }

    private float pilotError(long row) {
        int[] y = grid.received(row);
        int[] h = grid.channel(row);
        float[] weights = grid.tile(row).weights;
        int scattered = CarrierMap.firstScattered(row);
        float sum = 0;
        float count = Float.MIN_NORMAL;
        for (int k : map.continual()) {
            float weight = k % CarrierMap.SCATTERED_SPACING == scattered ? 0 : weights[k] * weights[k];
            float re = PackedCells.re(y[k]) - map.pilot(k) * PackedCells.re(h[k]);
            float im = PackedCells.im(y[k]) - map.pilot(k) * PackedCells.im(h[k]);
            sum += weight * (re * re + im * im);
            count += weight;
        }
        return sum / count;
    }
}
