package dev.layercast.receiver.ofdm;

import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;

/**
 * Where each coded bit lands in an OFDM symbol. One table stands for the demultiplexer, the bit interleaver of DVB-T,
 * the symbol interleaver and the pilot pattern (EN 300 744 clause 4.3.4, EN 302 583 clause 5.7), and serves both the
 * transmitter and the receiver. Immutable: the arrays it returns are shared and must not be written to.
 */
public final class BitPlacement {
    private static final int BLOCK_WORDS = 126;

    /** How far the DVB-T bit interleaver rotates a block of y0, y1, ... */
    private static final int[] ROTATIONS = {0, 63, 105, 42, 21, 84};

    private final Constellation constellation;
    private final int[][][] addresses = new int[Layer.values().length][CarrierMap.PILOT_PHASES][];

    public BitPlacement(Signal signal) {
        constellation = constellationOf(signal);
        for (Layer layer : Layer.values()) {
            for (int symbol = 0; symbol < CarrierMap.PILOT_PHASES; symbol++) {
                addresses[layer.ordinal()][symbol] = address(signal, layer, symbol);
            }
        }
    }

    public static Constellation constellationOf(Signal signal) {
        return new Constellation(
                signal.modulation().bitsPerCell() / 2, signal.hierarchy().alpha());
    }

    /** Coded bits of a layer in one symbol, without the cost of the tables. */
    public static int bitsPerSymbol(Signal signal, Layer layer) {
        return CarrierMap.of(signal.fft()).dataCells() * demultiplexer(signal, layer).length;
    }

    public Constellation constellation() {
        return constellation;
    }

    /** Coded bits of a layer in one symbol: 0 for the LP of a signal without hierarchy. */
    public int bitsPerSymbol(Layer layer) {
        return addresses(layer, 0).length;
    }

    /**
     * For each coded bit of a layer in a symbol, its <i>address</i>, {@code carrier * 8 + axis * 4 + j}: axis 0 is I and 1 is Q, and j is
     * the bit of that axis as {@link Constellation} counts them. The coded bits are the output of the time interleaver
     * in DVB-SH and of the puncturing in DVB-T. Only {@code symbol} mod 4 matters.
     */
    public int[] addresses(Layer layer, int symbol) {
        return addresses[layer.ordinal()][Math.floorMod(symbol, CarrierMap.PILOT_PHASES)];
    }

    private static int[] address(Signal signal, Layer layer, int symbol) {
        int[] wordBits = demultiplexer(signal, layer);
        int[] cells = SymbolInterleaver.cells(signal.fft(), symbol);
        int[] carriers = CarrierMap.of(signal.fft()).dataCarriers(symbol);
        int[] addresses = new int[cells.length * wordBits.length];
        for (int i = 0; i < addresses.length; i++) {
            int y = wordBits[i % wordBits.length];
            int word = i / wordBits.length;
            if (signal.standard() == Standard.DVB_T) {
                word = word / BLOCK_WORDS * BLOCK_WORDS + Math.floorMod(word - ROTATIONS[y], BLOCK_WORDS);
            }
            addresses[i] = carriers[cells[word]] * 8 + y % 2 * 4 + y / 2;
        }
        return addresses;
    }

    /** The bits y of a word that a layer's consecutive bits become: first its share of I, then of Q, in turn. */
    private static int[] demultiplexer(Signal signal, Layer layer) {
        if (signal.hierarchy() != Hierarchy.NONE) {
            int[] low = signal.modulation().bitsPerCell() == 4 ? new int[] {2, 3} : new int[] {2, 4, 3, 5};
            return layer == Layer.HP ? new int[] {0, 1} : low;
        }
        if (layer == Layer.LP) {
            return new int[0];
        }
        return switch (signal.modulation()) {
            case QPSK -> new int[] {0, 1};
            case QAM16 -> new int[] {0, 2, 1, 3};
            case QAM64 -> new int[] {0, 2, 4, 1, 3, 5};
        };
    }
}
