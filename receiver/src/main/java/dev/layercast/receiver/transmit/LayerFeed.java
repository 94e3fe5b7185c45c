package dev.layercast.receiver.transmit;

import static dev.layercast.io.PacketSource.PACKET_BYTES;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_SUPER_FRAME;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.StreamEncoder;
import dev.layercast.receiver.standards.Codings;
import java.io.IOException;

/** The coded bits of one layer, symbol by symbol: full interleavers, a lead of null packets, the source, a flush. */
public final class LayerFeed {
    // The lead is the longer of these: time to find the OFDM mode, and frames for a receiver that starts to decode at
    // the second super-frame.
    private static final double LEAD_SECONDS = 0.15;
    private static final int LEAD_SYMBOLS = SYMBOLS_PER_SUPER_FRAME * 3 / 2;

    /** A channel estimator looks at the pilots of later symbols. */
    private static final int TAIL_SYMBOLS = 16;

    private final Signal signal;
    private final Layer layer;
    private final Coding coding;
    private final PaddedPackets packets;
    private final StreamEncoder encoder;
    private final byte[] bits;

    /** Negative while the coding fills its interleavers. */
    private long symbols;

    public LayerFeed(Signal signal, Layer layer, PacketSource source) {
        this.signal = signal;
        this.layer = layer;
        coding = Codings.of(signal.standard());
        bits = new byte[BitPlacement.bitsPerSymbol(signal, layer)];
        symbols = -coding.fillSymbols();
        double leadSymbols =
                Math.max(LEAD_SYMBOLS, LEAD_SECONDS / Mode.of(signal).symbolSeconds()) - symbols;
        // LP starts a packet later, so that one stream given to both layers does not make their bits equal.
        long leadPackets = (long) Math.ceil(leadSymbols * coding.packetsPerSymbol(signal, layer)) + layer.ordinal();
        NullPackets nulls = new NullPackets(layer);
        packets = new PaddedPackets(source, nulls, leadPackets);
        encoder = coding.newEncoder(signal, layer, nulls, packets);
    }

    /** Transport stream bits a second. */
    public static double bitRate(Signal signal, Layer layer) {
        return 8
                * PACKET_BYTES
                * Codings.of(signal.standard()).packetsPerSymbol(signal, layer)
                / Mode.of(signal).symbolSeconds();
    }

    /** About how much longer than its packets a transmission lasts: the lead and the time interleaver's flush. */
    public static double paddingSeconds(Signal signal) {
        double flushSymbols = Codings.of(signal.standard()).interleaverSymbols(signal);
        double seconds = Mode.of(signal).symbolSeconds();
        return Math.max(LEAD_SYMBOLS * seconds, LEAD_SECONDS) + (flushSymbols + TAIL_SYMBOLS) * seconds;
    }

    public Layer layer() {
        return layer;
    }

    /** The bits of the next symbol, one in each byte. The array is used again by the next call. */
    public byte[] next() throws IOException {
        do {
            encoder.next(bits, bits.length);
        } while (symbols++ < 0);
        return bits;
    }

    /** Whether the source has ended and the symbols so far are enough to receive its last packet. */
    public boolean isFlushed() {
        return packets.hasEnded()
                && (symbols + coding.fillSymbols() - TAIL_SYMBOLS) * bits.length
                        >= coding.codedBitsToCarry(signal, layer, packets.packets());
    }
}
