package dev.layercast.receiver.decode;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.grid.Reach;
import dev.layercast.receiver.ofdm.StreamEncoder;
import java.util.List;

/** A standard on the DVB OFDM frame: how its packets become coded bits, and come back. One for each receiver. */
public interface Coding {
    /** The decoders that it has, strongest last. */
    List<Decoder> decoders();

    /** The estimators that it has, strongest last. */
    List<Estimator> estimators();

    /** The C/N at which its decoders receive QPSK at this rate in a Gaussian channel. */
    double qpskThresholdDb(CodeRate rate);

    double packetsPerSymbol(Signal signal, Layer layer);

    /** The packets that are decoded together. */
    int blockPackets();

    /** The delay of its time interleaver from end to end. */
    double interleaverSymbols(Signal signal);

    /** Symbols that a transmitter must encode, and not send, so that its interleavers start full. */
    int fillSymbols();

    /** An encoder of {@code packets}. It may first fill its interleavers from {@code filler}. Neither source ends. */
    StreamEncoder newEncoder(Signal signal, Layer layer, PacketSource filler, PacketSource packets);

    /** How many coded bits must have left an encoder for a receiver to have its first so many packets. */
    long codedBitsToCarry(Signal signal, Layer layer, long packets);

    Reach reach(Signal signal);

    /** Starts on a signal whose rows will come into this grid. */
    Decoding<?> newDecoding(Decoding.Context context);
}
