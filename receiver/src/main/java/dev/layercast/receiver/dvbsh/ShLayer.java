package dev.layercast.receiver.dvbsh;

import static dev.layercast.receiver.dvbsh.ShCoding.BRANCHES;
import static dev.layercast.receiver.dvbsh.ShCoding.CYCLE_BITS;
import static dev.layercast.receiver.dvbsh.ShCoding.IU_BITS;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.dsp.turbo.TurboDecoder;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.MutualInformation;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.ofdm.BitPlacement;

/** The time deinterleaver of one layer. It moves nothing: it says where in the grid a codeword's units lie. Immutable. */
final class ShLayer {
    final Layer layer;
    final ShCoding coding;
    final int cycles;
    final int bits;
    final int spanCycles;

    private final int[] delays;
    private final int bitsPerRow;
    private final float neededInformation;

    ShLayer(Signal signal, Layer layer) {
        this.layer = layer;
        coding = ShCoding.of(signal.rate(layer));
        cycles = coding.cycles();
        bits = cycles * CYCLE_BITS;
        delays = TimeInterleaver.receiverDelays(signal.interleaver());
        spanCycles = TimeInterleaver.spanCycles(signal.interleaver());
        bitsPerRow = BitPlacement.bitsPerSymbol(signal, layer);
        neededInformation = (float) (bits * MutualInformation.neededPerBit(new DvbSh(), signal.rate(layer)));
    }

    MaxLogDecoder newFastDecoder(Kernel kernel) {
        return new MaxLogDecoder(coding.maxLogTables(), kernel);
    }

    LogMapDecoder newStrongDecoder(Kernel kernel) {
        return new LogMapDecoder(ShCoding.turboCode(), coding.motherIndices(), kernel);
    }

    /** Stores the scrambled EFRAME, and returns whether all its CRCs hold. */
    static boolean decode(TurboDecoder decoder, byte[] soft, int iterations, byte[] frame) {
        decoder.load(soft);
        return decoder.decode(iterations, EFrame::check, frame);
    }

    int units() {
        return cycles * BRANCHES;
    }

    /** The first bit, in the grid, of a unit of the codeword that starts at cycle {@code start}. */
    long firstBit(long start, int unit) {
        int branch = unit % BRANCHES;
        return (start + unit / BRANCHES - delays[branch]) * CYCLE_BITS + branch * IU_BITS;
    }

    /** The row in which a unit starts. A row holds whole units, so it ends there too. */
    long row(long start, int unit) {
        return Math.floorDiv(firstBit(start, unit), bitsPerRow);
    }

    /** The row after the last that the codeword can reach. */
    long endRow(long start) {
        return -Math.floorDiv(-(start + cycles) * CYCLE_BITS, bitsPerRow);
    }

    /** The first row that it can reach. */
    long firstRow(long start) {
        return Math.floorDiv((start - spanCycles) * CYCLE_BITS, bitsPerRow);
    }

    void read(SoftBitGrid grid, long start, long endRow, byte[] soft) {
        for (int unit = 0; unit < units(); unit++) {
            grid.read(layer, firstBit(start, unit), IU_BITS, endRow, soft, unit * IU_BITS);
        }
    }

    /** Encodes a scrambled EFRAME again, into soft bits that are certain. {@code mother} is room for the mother codeword. */
    void encode(byte[] frame, byte[] mother, byte[] soft) {
        ShCoding.turboCode().encode(frame, mother);
        int[] indices = coding.motherIndices();
        for (int i = 0; i < indices.length; i++) {
            soft[i] = (byte) (SoftBits.CERTAIN - 2 * SoftBits.CERTAIN * mother[indices[i]]);
        }
    }

    /** As {@link #informationRatio}, from the first cycle alone, which has a unit from every branch. */
    float roughInformationRatio(byte[] soft) {
        return SoftBits.informationBits(soft, CYCLE_BITS) * cycles / neededInformation;
    }

    /** The mutual information of a codeword's soft bits over what eight log-MAP iterations need. */
    float informationRatio(byte[] soft) {
        return SoftBits.informationBits(soft, bits) / neededInformation;
    }
}
