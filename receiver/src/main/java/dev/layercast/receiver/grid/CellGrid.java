package dev.layercast.receiver.grid;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.estimate.Correlation;
import dev.layercast.dsp.samples.SamplePasses;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.rows.Row;
import java.util.Arrays;

/**
 * The cells behind a {@link SoftBitGrid}, pilots included, with their channel and with the priors that the decoders have
 * given their bits. This is where the layers meet again. One thread adds rows; from then on they belong to rescue.
 */
public final class CellGrid {
    public static final int TILE_ROWS = 64;

    /** What stays the same, near enough, for {@link #TILE_ROWS} rows: that of the first of them. */
    public static final class Tile {
        public final float[] weights;
        public final Correlation correlation = new Correlation();
        public double noiseToSignal;
        public double errorToSignal;
        public int epoch;

        /** Whether the interference between its carriers is worth cancelling. */
        public boolean hasMuchIci;

        /** Whether its rows are kept at all. */
        boolean keepsCells;

        /** How often that interference has been cancelled. */
        public int cancellings;

        /** Priors that have been written since it was last refined. */
        public long newPriors;

        public boolean refined;

        /** By how much refining has raised the precision. */
        public float gain;

        Tile(int carriers) {
            weights = new float[carriers];
        }
    }

    private final BitPlacement placement;
    private final Retention retention;
    private final SamplePasses passes;
    private final long firstRow;
    private final int[][] received;
    private final int[][] channel;
    private final float[] precision;
    private final int[] windowStarts;
    private final boolean[] refinable;

    /** By row: HP's bits, then LP's, then a zero that stands for a bit that does not exist. */
    private final byte[][] priors;

    private final Tile[] tiles;
    /** By pilot phase and by an address of {@link BitPlacement}: the bit's index in a row of priors. */
    private final char[][] priorIndex = new char[PILOT_PHASES][];

    private final int hpBits;
    private final int bits;

    CellGrid(Signal signal, BitPlacement placement, Retention retention, Kernel kernel) {
        this.placement = placement;
        passes = new SamplePasses(kernel);
        this.retention = retention;
        firstRow = retention.firstRow();
        int rows = retention.capacity();
        int carriers = signal.fft().carriers();
        hpBits = placement.bitsPerSymbol(Layer.HP);
        bits = hpBits + placement.bitsPerSymbol(Layer.LP);
        received = new int[rows][carriers];
        channel = new int[rows][carriers];
        precision = new float[rows];
        windowStarts = new int[rows];
        refinable = new boolean[rows];
        priors = new byte[rows][bits + 1];
        tiles = new Tile[rows / TILE_ROWS + 2];
        Arrays.setAll(tiles, i -> new Tile(Cells.padded(carriers)));
        for (int phase = 0; phase < PILOT_PHASES; phase++) {
            priorIndex[phase] = new char[8 * carriers];
            Arrays.fill(priorIndex[phase], (char) bits);
            for (Layer layer : signal.layers()) {
                int[] addresses = placement.addresses(layer, phase);
                for (int i = 0; i < addresses.length; i++) {
                    priorIndex[phase][addresses[i]] = (char) (offset(layer) + i);
                }
            }
        }
    }

    /** The bytes that one row takes, with its share of a tile. */
    static long rowBytes(Signal signal) {
        long carriers = signal.fft().carriers();
        return 2 * Integer.BYTES * carriers + (Float.BYTES * carriers + 5000) / TILE_ROWS + 100;
    }

    void store(Row symbol) {
        long row = symbol.number;
        int slot = slot(row);
        Tile tile = tile(row);
        if (row == firstRow || row % TILE_ROWS == 0) {
            System.arraycopy(symbol.weights, 0, tile.weights, 0, tile.weights.length);
            tile.correlation.copyFrom(symbol.correlation);
            tile.noiseToSignal = symbol.noiseToSignal;
            tile.errorToSignal = symbol.errorToSignal;
            tile.hasMuchIci = symbol.hasMuchIci();
            tile.keepsCells = retention.reach().alwaysKeepsCells() || tile.hasMuchIci;
            tile.epoch = symbol.epoch;
            tile.newPriors = 0;
            tile.refined = false;
            tile.cancellings = 0;
            tile.gain = 1;
        }
        // A precision of 0 erases whatever the slot holds.
        precision[slot] = tile.keepsCells ? symbol.precision : 0;
        windowStarts[slot] = symbol.windowStart;
        refinable[slot] = tile.keepsCells && symbol.isRefinable;
        if (precision[slot] > 0) {
            passes.pack(symbol.received, received[slot]);
            passes.pack(symbol.channel, channel[slot]);
        }
        if (tile.keepsCells) {
            Arrays.fill(priors[slot], (byte) 0);
        }
    }

    /** Whether a refiner may read every row from one up to another. */
    public boolean isRefinable(long fromRow, long endRow) {
        for (long row = fromRow; row < endRow; row++) {
            if (row < firstRow || !refinable[slot(row)]) {
                return false;
            }
        }
        return true;
    }

    public int windowStart(long row) {
        return windowStarts[slot(row)];
    }

    /** Replaces the precision of a row, whatever the gain of its tile. */
    public void setPrecision(long row, float value) {
        precision[slot(row)] = value / tile(row).gain;
    }

    public long firstRow() {
        return firstRow;
    }

    /** Bits of both layers in a row. */
    public int bitsPerRow() {
        return bits;
    }

    /** The first row of the tile that holds a row. */
    public static long tileStart(long row) {
        return Math.floorDiv(row, TILE_ROWS) * TILE_ROWS;
    }

    public Tile tile(long row) {
        retention.slot(row);
        return tiles[Math.floorMod(Math.floorDiv(row, TILE_ROWS), tiles.length)];
    }

    /** {@link PackedCells} by carrier. */
    public int[] received(long row) {
        return received[slot(row)];
    }

    public int[] channel(long row) {
        return channel[slot(row)];
    }

    public float precision(long row) {
        return precision[slot(row)] * tile(row).gain;
    }

    public byte[] priors(long row) {
        return priors[slot(row)];
    }

    /** Indexed by an address of {@link BitPlacement}, it gives an index into {@link #priors}. */
    public char[] priorIndex(long row) {
        return priorIndex[Math.floorMod(row, PILOT_PHASES)];
    }

    /** Stores the priors of consecutive bits, as far as they lie in rows before {@code endRow}. */
    public void setPriors(Layer layer, long firstBit, int count, long endRow, byte[] soft, int at) {
        int width = placement.bitsPerSymbol(layer);
        long row = Math.floorDiv(firstBit, width);
        int from = (int) (firstBit - row * width);
        for (int done = 0; done < count; row++) {
            int length = Math.min(count - done, width - from);
            if (row >= firstRow && row < endRow) {
                System.arraycopy(soft, at + done, priors(row), offset(layer) + from, length);
                tile(row).newPriors += length;
            }
            done += length;
            from = 0;
        }
    }

    private int offset(Layer layer) {
        return layer == Layer.HP ? 0 : hpBits;
    }

    private int slot(long row) {
        return retention.slot(row);
    }
}
