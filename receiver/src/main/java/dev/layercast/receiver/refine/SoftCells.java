package dev.layercast.receiver.refine;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.dsp.modulation.PriorDemapper;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.PackedCells;
import dev.layercast.receiver.ofdm.CarrierMap;

/** The mean of what was sent in each cell of a row, given its received value, its channel and the decoders' priors. */
final class SoftCells {
    private final CellGrid grid;
    private final CarrierMap map;
    private final PriorDemapper demapper;
    private final int bitsPerAxis;
    private final float[] levels;
    private final float outermost;

    SoftCells(CellGrid grid, CarrierMap map, Constellation constellation) {
        this.grid = grid;
        this.map = map;
        demapper = new PriorDemapper(constellation);
        bitsPerAxis = constellation.bitsPerAxis();
        levels = constellation.levels();
        outermost = constellation.magnitude(constellation.magnitudes() - 1);
    }

    void estimate(long row, Cells sent) {
        int[] y = grid.received(row);
        int[] h = grid.channel(row);
        float[] weights = grid.tile(row).weights;
        float precision = grid.precision(row);
        byte[] priors = grid.priors(row);
        char[] index = grid.priorIndex(row);
        for (int k = 0; k < y.length; k++) {
            sent.re[k] = map.pilot(k);
            sent.im[k] = 0;
        }
        float tps = 0;
        for (int k : map.tps()) {
            tps += map.pilot(k)
                    * weights[k]
                    * (PackedCells.re(y[k]) * PackedCells.re(h[k]) + PackedCells.im(y[k]) * PackedCells.im(h[k]));
        }
        for (int k : map.tps()) {
            sent.re[k] = Math.signum(tps * map.pilot(k));
        }
        for (int k : map.dataCarriers(Math.floorMod(row, CarrierMap.PILOT_PHASES))) {
            float yRe = PackedCells.re(y[k]);
            float yIm = PackedCells.im(y[k]);
            float hRe = PackedCells.re(h[k]);
            float hIm = PackedCells.im(h[k]);
            float weight = precision * weights[k];
            float g = (hRe * hRe + hIm * hIm) * weight;
            sent.re[k] = mean((yRe * hRe + yIm * hIm) * weight, g, priors, index, 8 * k);
            sent.im[k] = mean((yIm * hRe - yRe * hIm) * weight, g, priors, index, 8 * k + 4);
        }
    }

    /** At the noise that 64-QAM bears, the equalised cell is nearly as good as its posterior mean, and far cheaper. */
    private float mean(float matched, float gain, byte[] priors, char[] index, int address) {
        int sign = priors[index[address]];
        int second = priors[index[address + 1]];
        if (bitsPerAxis < 3) {
            demapper.computePosterior(matched, gain, sign, second);
            return demapper.mean();
        }
        int third = priors[index[address + 2]];
        if (sign * second * third != 0) {
            return levels[sign >>> 31 | second >>> 31 << 1 | third >>> 31 << 2];
        }
        float equalised = matched / (gain + 1);
        equalised = equalised > outermost ? outermost : equalised < -outermost ? -outermost : equalised;
        return equalised * sign < 0 ? 0 : equalised;
    }
}
