package dev.layercast.receiver.frame;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import java.util.List;

/** One of the papers' links with its settings, between a block of bytes for each layer and a frame of symbols. Immutable. */
public interface Modem {
    /** Makes frames. One thread at a time. */
    interface Modulator {
        /** Stores the symbols of each antenna, the beacon's among them, with a mean power of 1. */
        void modulate(FrameHeader header, List<byte[]> blocks, List<Cells> antennas);
    }

    /** Decodes frames. What it makes of one does not depend on those before. One thread at a time. */
    interface Demodulator {
        /** Fills a block for each layer, and may set each capture's SNR. */
        void demodulate(FrameHeader header, List<Capture> captures, Shedding shedding, List<DecodedBlock> blocks);
    }

    FrameFormat format();

    /** What stands for it in the header. No two modems share one. */
    int settings();

    /** What each layer carries in a frame. */
    int blockBytes();

    /** The antennas that send. */
    default int antennas() {
        return 1;
    }

    String modulation();

    /** For each layer, HP first: the C/N at which 99 % of its packets arrive through a Gaussian channel. */
    List<Double> neededCnDb();

    Modulator newModulator();

    /** It heeds the decoder and the iterations. */
    Demodulator newDemodulator(ReceiverSettings settings);
}
