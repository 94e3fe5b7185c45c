package dev.layercast.receiver.grid;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.estimate.Correlation;
import dev.layercast.dsp.modulation.PriorDemapper;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.util.Arrays;

/**
 * The cells behind a {@link Grid}, pilots included, with their channel and with what the decoders have said about their
 * bits. This is where the layers meet again. One thread adds rows; from then on they belong to rescue.
 */
public final class CellGrid {
    public static final int TILE_ROWS = 64;

    /** What stays the same, near enough, for {@link #TILE_ROWS} rows. */
    static final class Tile {
        final float[] weights;
        final Correlation correlation = new Correlation();
        double noiseToSignal;
        double errorToSignal;
        int epoch;
        /** Priors that have been written since the channel was last refined. */
        long news;

        boolean refined;
        /** By how much refining has raised the precision. */
        float gain;

        Tile(int carriers) {
            weights = new float[carriers];
        }
    }

    private final BitPlacement placement;
    private final PriorDemapper demapper;
    private final long firstRow;
    private final int rows;
    private final int[][] received;
    private final int[][] channel;
    private final float[] precision;
    /** By row: HP's bits, then LP's, then a zero that stands for a bit that does not exist. */
    private final byte[][] priors;

    private final Tile[] tiles;
    /** By pilot phase and by a place of {@link BitPlacement}: the bit's index in a row of priors. */
    private final char[][] priorIndex = new char[PILOT_PHASES][];

    private final int[] fetchedY;
    private final int[] fetchedH;
    private final int hpBits;
    private final int bits;

    public CellGrid(Signal signal, BitPlacement placement, long firstRow, int rows) {
        this.placement = placement;
        this.firstRow = firstRow;
        this.rows = rows;
        demapper = new PriorDemapper(placement.constellation());
        int carriers = signal.fft().carriers();
        hpBits = placement.bitsPerSymbol(Layer.HP);
        bits = hpBits + placement.bitsPerSymbol(Layer.LP);
        fetchedY = new int[bits];
        fetchedH = new int[bits];
        received = new int[rows][carriers];
        channel = new int[rows][carriers];
        precision = new float[rows];
        priors = new byte[rows][bits + 1];
        tiles = new Tile[rows / TILE_ROWS + 2];
        Arrays.setAll(tiles, i -> new Tile(carriers));
        for (int phase = 0; phase < PILOT_PHASES; phase++) {
            priorIndex[phase] = new char[8 * carriers];
            Arrays.fill(priorIndex[phase], (char) bits);
            for (Layer layer : signal.layers()) {
                int[] places = placement.places(layer, phase);
                for (int i = 0; i < places.length; i++) {
                    priorIndex[phase][places[i]] = (char) (offset(layer) + i);
                }
            }
        }
    }

    /** The bytes that one row takes, with its share of a tile. */
    public static long rowBytes(Signal signal) {
        long carriers = signal.fft().carriers();
        return 2 * Integer.BYTES * carriers + (Float.BYTES * carriers + 5000) / TILE_ROWS + 100;
    }

    public void add(long row, Row symbol) {
        int slot = slot(row);
        PackedCells.pack(symbol.received, received[slot]);
        PackedCells.pack(symbol.channel, channel[slot]);
        precision[slot] = symbol.precision;
        Arrays.fill(priors[slot], (byte) 0);
        if (row == firstRow || row % TILE_ROWS == 0) {
            Tile tile = tile(row);
            System.arraycopy(symbol.weights, 0, tile.weights, 0, tile.weights.length);
            tile.correlation.copyFrom(symbol.correlation);
            tile.noiseToSignal = symbol.noiseToSignal;
            tile.errorToSignal = symbol.errorToSignal;
            tile.epoch = symbol.epoch;
            tile.news = 0;
            tile.refined = false;
            tile.gain = 1;
        }
    }

    long firstRow() {
        return firstRow;
    }

    /** Bits of both layers in a row. */
    public int bitsPerRow() {
        return bits;
    }

    /** Whether the error of a row's channel estimate is more than this share of the noise. */
    public boolean errorExceeds(long row, double shareOfNoise) {
        return tile(row).errorToSignal > shareOfNoise * tile(row).noiseToSignal;
    }

    Tile tile(long row) {
        return tiles[Math.floorMod(Math.floorDiv(row, TILE_ROWS), tiles.length)];
    }

    /** {@link PackedCells} by carrier. */
    int[] received(long row) {
        return received[slot(row)];
    }

    int[] channel(long row) {
        return channel[slot(row)];
    }

    float precision(long row) {
        return precision[slot(row)] * tile(row).gain;
    }

    byte[] priors(long row) {
        return priors[slot(row)];
    }

    /** Indexed by a place of {@link BitPlacement}, it gives an index into {@link #priors}. */
    char[] priorIndex(long row) {
        return priorIndex[Math.floorMod(row, PILOT_PHASES)];
    }

    /** Stores the priors of consecutive bits, as far as they lie in rows before {@code endRow}. */
    public void tell(Layer layer, long firstBit, int count, long endRow, byte[] soft, int at) {
        int width = placement.bitsPerSymbol(layer);
        long row = Math.floorDiv(firstBit, width);
        int from = (int) (firstBit - row * width);
        for (int done = 0; done < count; row++) {
            int length = Math.min(count - done, width - from);
            if (row >= firstRow && row < endRow) {
                System.arraycopy(soft, at + done, priors(row), offset(layer) + from, length);
                tile(row).news += length;
            }
            done += length;
            from = 0;
        }
    }

    /** Demaps consecutive bits afresh: as {@link Grid#read}, but with the latest channel and, if asked, the priors. */
    public void demap(Layer layer, long firstBit, int count, long endRow, boolean withPriors, byte[] out, int at) {
        int width = placement.bitsPerSymbol(layer);
        long row = Math.floorDiv(firstBit, width);
        int from = (int) (firstBit - row * width);
        for (int done = 0; done < count; row++) {
            int length = Math.min(count - done, width - from);
            if (row < firstRow || row >= endRow) {
                Arrays.fill(out, at + done, at + done + length, (byte) 0);
            } else {
                demapRow(
                        row,
                        placement.places(layer, Math.floorMod(row, PILOT_PHASES)),
                        from,
                        length,
                        withPriors,
                        out,
                        at + done);
            }
            done += length;
            from = 0;
        }
    }

    private void demapRow(long row, int[] places, int from, int count, boolean withPriors, byte[] out, int at) {
        int[] y = received(row);
        int[] h = channel(row);
        float[] weights = tile(row).weights;
        float rowPrecision = precision(row);
        byte[] known = priors(row);
        char[] index = priorIndex(row);
        // Fetched in a loop of their own, the scattered cells miss the cache side by side.
        for (int i = 0; i < count; i++) {
            int place = places[from + i];
            fetchedY[i] = y[place >> 3];
            fetchedH[i] = h[place >> 3];
            int other = (place & ~3) | ((place & 3) - 1) >>> 31; // the sign, or for the sign bit 1
            out[at + i] = known[index[other]];
        }
        for (int i = 0; i < count; i++) {
            int place = places[from + i];
            // Swapping the halves and negating one turns Q into I.
            int cell = Integer.rotateLeft(fetchedY[i], 4 * (place & 4)) ^ (place & 4) << 13;
            float hRe = PackedCells.re(fetchedH[i]);
            float hIm = PackedCells.im(fetchedH[i]);
            float weight = rowPrecision * weights[place >> 3];
            float u = (PackedCells.re(cell) * hRe + PackedCells.im(cell) * hIm) * weight;
            out[at + i] =
                    demapper.softBit(place & 3, u, (hRe * hRe + hIm * hIm) * weight, withPriors ? out[at + i] : 0);
        }
    }

    private int offset(Layer layer) {
        return layer == Layer.HP ? 0 : hpBits;
    }

    private int slot(long row) {
        return Math.floorMod(row, rows);
    }
}
