package dev.layercast.receiver.grid;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.modulation.PriorDemapper;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/** Demaps the cells of a {@link CellGrid} again, once rescue has improved them or their priors. One thread at a time. */
public final class GridDemapper {
    private final CellGrid grid;
    private final BitPlacement placement;

    // For single bits, with their priors.
    private final PriorDemapper demapper;
    private final int[] fetchedY;
    private final int[] fetchedH;

    // For whole rows, without.
    private final RowDemapper rowDemapper;
    private final Cells rowCells;
    private final Cells rowChannel;
    private final byte[] rowSoft;

    GridDemapper(CellGrid grid, BitPlacement placement, int carriers, Kernel kernel) {
        this.grid = grid;
        this.placement = placement;
        demapper = new PriorDemapper(placement.constellation());
        fetchedY = new int[grid.bitsPerRow()];
        fetchedH = new int[grid.bitsPerRow()];
        rowDemapper = new RowDemapper(placement, carriers, kernel);
        rowCells = new Cells(carriers);
        rowChannel = new Cells(carriers);
        rowSoft = new byte[grid.bitsPerRow()];
    }

    /** Demaps consecutive bits afresh: as {@link SoftBitGrid#read}, but with the latest channel and, if asked, the priors. */
    public void demap(Layer layer, long firstBit, int count, long endRow, boolean withPriors, byte[] out, int at) {
        int width = placement.bitsPerSymbol(layer);
        long row = Math.floorDiv(firstBit, width);
        int from = (int) (firstBit - row * width);
        for (int done = 0; done < count; row++) {
            int length = Math.min(count - done, width - from);
            if (row < grid.firstRow() || row >= endRow) {
                Arrays.fill(out, at + done, at + done + length, (byte) 0);
            } else {
                demapRow(
                        row,
                        placement.addresses(layer, Math.floorMod(row, CarrierMap.PILOT_PHASES)),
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

    private void demapRow(long row, int[] addresses, int from, int count, boolean withPriors, byte[] out, int at) {
        int[] y = grid.received(row);
        int[] h = grid.channel(row);
        float[] weights = grid.tile(row).weights;
        float rowPrecision = grid.precision(row);
        byte[] known = grid.priors(row);
        char[] index = grid.priorIndex(row);
        // Fetched in a loop of their own, the scattered cells miss the cache side by side.
        for (int i = 0; i < count; i++) {
            int address = addresses[from + i];
            fetchedY[i] = y[address >> 3];
            fetchedH[i] = h[address >> 3];
            int other = (address & ~3) | ((address & 3) - 1) >>> 31; // the sign, or for the sign bit 1
            out[at + i] = known[index[other]];
        }
        for (int i = 0; i < count; i++) {
            int address = addresses[from + i];
            // Swapping the halves and negating one turns Q into I.
            int cell = Integer.rotateLeft(fetchedY[i], 4 * (address & 4)) ^ (address & 4) << 13;
            float hRe = PackedCells.re(fetchedH[i]);
            float hIm = PackedCells.im(fetchedH[i]);
            float weight = rowPrecision * weights[address >> 3];
            float u = (PackedCells.re(cell) * hRe + PackedCells.im(cell) * hIm) * weight;
            out[at + i] =
                    demapper.softBit(address & 3, u, (hRe * hRe + hIm * hIm) * weight, withPriors ? out[at + i] : 0);
        }
    }

    /**
     * Replaces those of consecutive soft bits that lie in tiles whose interference has been cancelled, by demapping their
     * rows whole, without priors. For long stretches it is ten times as fast as {@link #demap}.
     */
    public void updateSoftBits(Layer layer, long firstBit, int count, long endRow, byte[] soft) {
        int width = placement.bitsPerSymbol(layer);
        for (long row = Math.max(grid.firstRow(), Math.floorDiv(firstBit, width));
                row < endRow && row * width < firstBit + count;
                row++) {
            if (grid.tile(row).cancellings > 0 && grid.precision(row) > 0) {
                PackedCells.unpack(grid.received(row), rowCells);
                PackedCells.unpack(grid.channel(row), rowChannel);
                rowDemapper.demap(rowCells, rowChannel, grid.tile(row).weights, grid.precision(row));
                rowDemapper.gather(layer.ordinal(), row, rowSoft);
                long from = Math.max(firstBit, row * width);
                System.arraycopy(rowSoft, (int) (from - row * width), soft, (int) (from - firstBit), (int)
                        (Math.min(firstBit + count, (row + 1) * width) - from));
            }
        }
    }
}
