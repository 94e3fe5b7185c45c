package dev.layercast.receiver.study;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.modulation.Demapper;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/** What the first pass's demapper makes of a row, cell by cell. One thread at a time. */
public final class CellLlrs {
    private final CarrierMap map;
    private final int bitsPerCell;
    private final Demapper demapper;
    private final Cells received;
    private final Cells estimate;
    private final float[] precisions;
    private final byte[] soft;

    public CellLlrs(Signal signal) {
        map = CarrierMap.of(signal.fft());
        bitsPerCell = signal.modulation().bitsPerCell();
        demapper = new Demapper(BitPlacement.constellationOf(signal), map.carriers(), Kernel.best());
        received = new Cells(map.carriers());
        estimate = new Cells(map.carriers());
        precisions = new float[Cells.padded(map.carriers())];
        soft = new byte[demapper.softBytes()];
    }

    /**
     * Takes the arrays of an {@code OfdmRow}, and stores ln P(0)/P(1) of each carrier's bits y0, y1, ... (EN 300 744 figure
     * 9), or zeros where it has no data.
     */
    public void demap(long symbol, float[] cells, float[] channel, float[] noise, float[] nats) {
        for (int k = 0; k < map.carriers(); k++) {
            received.re[k] = cells[2 * k];
            received.im[k] = cells[2 * k + 1];
            estimate.re[k] = channel[2 * k];
            estimate.im[k] = channel[2 * k + 1];
            precisions[k] = 1 / noise[k];
        }
        demapper.demap(received, estimate, precisions, 1, soft);
        Arrays.fill(nats, 0);
        for (int k : map.dataCarriers(Math.floorMod(symbol, CarrierMap.PILOT_PHASES))) {
            for (int y = 0; y < bitsPerCell; y++) {
                nats[k * bitsPerCell + y] = (float) soft[demapper.index(k, y % 2, y / 2)] / SoftBits.PER_NAT;
            }
        }
    }
}
