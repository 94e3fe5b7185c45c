package dev.layercast.receiver.grid;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Gather;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.modulation.Demapper;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;

/** Demaps whole rows without priors, into the order in which each layer's bits were coded. One thread at a time. */
final class RowDemapper {
    private final Demapper demapper;
    private final byte[] demapped;
    private final byte[] gathered;

    /** By layer and pilot phase: where the demapper leaves each bit. */
    private final char[][][] sources = new char[Layer.values().length][CarrierMap.PILOT_PHASES][];

    RowDemapper(BitPlacement placement, int carriers, Kernel kernel) {
        demapper = new Demapper(placement.constellation(), carriers, kernel);
        demapped = new byte[demapper.softBytes()];
        gathered = new byte[demapped.length];
        for (Layer layer : Layer.values()) {
            for (int phase = 0; phase < CarrierMap.PILOT_PHASES; phase++) {
                int[] addresses = placement.addresses(layer, phase);
                char[] table = new char[addresses.length];
                for (int i = 0; i < table.length; i++) {
                    table[i] = (char) demapper.index(addresses[i] >> 3, addresses[i] >> 2 & 1, addresses[i] & 3);
                }
                sources[layer.ordinal()][phase] = table;
            }
        }
    }

    void demap(Cells received, Cells channel, float[] weights, float precision) {
        demapper.demap(received, channel, weights, precision, demapped);
    }

    /** Stores one layer's soft bits of the row last demapped. */
    void gather(int layer, long row, byte[] out) {
        // The row is not in the cache, and single bytes would wait for it line by line.
        Gather.bytes(demapped, sources[layer][Math.floorMod(row, CarrierMap.PILOT_PHASES)], gathered, 0);
        System.arraycopy(gathered, 0, out, 0, out.length);
    }
}
