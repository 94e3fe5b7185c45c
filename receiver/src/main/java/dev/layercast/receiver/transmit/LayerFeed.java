package dev.layercast.receiver.transmit;

import static dev.layercast.io.PacketSource.PACKET_BYTES;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_SUPER_FRAME;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import dev.layercast.receiver.dvbsh.ShStreamEncoder;
import dev.layercast.receiver.dvbsh.TimeInterleaver;
import dev.layercast.receiver.dvbt.DvbtStreamEncoder;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.StreamEncoder;
import java.io.IOException;

/** The coded bits of one layer, symbol by symbol: full interleavers, a lead of null packets, the source, a flush. */
public final class LayerFeed {
    // The lead is the longer of these: time to find the OFDM mode, and frames for a receiver that starts to decode at
    // the second super-frame.
    private static final double LEAD_SECONDS = 0.15;
    private static final int LEAD_SYMBOLS = SYMBOLS_PER_SUPER_FRAME * 3 / 2;

    /** A channel estimator looks at the pilots of later symbols. */
    private static final int TAIL_SYMBOLS = 16;

    /** The byte interleaver takes 11. The rest is for decoders that work in blocks, as GNU Radio's do. */
    private static final int T_TAIL_PACKETS = 256;

    private static final int T_WORD_BITS = 8 * 204;

    private final Signal signal;
    private final Layer layer;
    private final int spanCycles;
    private final PaddedPackets packets;
    private final StreamEncoder encoder;
    private final byte[] bits;

    /** Negative while DVB-T runs one super-frame, which is not sent, to fill its interleaver. */
    private long symbols;

    public LayerFeed(Signal signal, Layer layer, PacketSource source) {
        this.signal = signal;
        this.layer = layer;
        spanCycles = TimeInterleaver.spanCycles(signal.interleaver());
        bits = new byte[BitPlacement.bitsPerSymbol(signal, layer)];
        symbols = firstSymbol();
        double leadSymbols =
                Math.max(LEAD_SYMBOLS, LEAD_SECONDS / Mode.of(signal).symbolSeconds()) - symbols;
        // LP starts a packet later, so that one stream given to both layers does not make their bits equal.
        long leadPackets = (long) Math.ceil(leadSymbols * packetsPerSymbol(signal, layer)) + layer.ordinal();
        NullPackets nulls = new NullPackets(layer);
        packets = new PaddedPackets(source, nulls, leadPackets);
        encoder = signal.standard() == Standard.DVB_T
                ? new DvbtStreamEncoder(signal.rate(layer), packets)
                : ShStreamEncoder.prefilled(signal.rate(layer), signal.interleaver(), nulls, packets);
    }

    /** Transport stream bits a second. */
    public static double bitRate(Signal signal, Layer layer) {
        return 8
                * PACKET_BYTES
                * packetsPerSymbol(signal, layer)
                / Mode.of(signal).symbolSeconds();
    }

    /** About how much longer than its packets a transmission lasts: the lead and the time interleaver's flush. */
    public static double paddingSeconds(Signal signal) {
        double flushSymbols = (double) TimeInterleaver.spanCycles(signal.interleaver())
                * ShCoding.CYCLE_BITS
                / BitPlacement.bitsPerSymbol(signal, Layer.HP);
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
        return packets.hasEnded() && (symbols - firstSymbol() - TAIL_SYMBOLS) * bits.length >= bitsToCarry();
    }

    private long firstSymbol() {
        return signal.standard() == Standard.DVB_T ? -SYMBOLS_PER_SUPER_FRAME : 0;
    }

    /** How many coded bits have left the encoder when the source's last packet has left it whole. */
    private long bitsToCarry() {
        CodeRate rate = signal.rate(layer);
        if (signal.standard() == Standard.DVB_T) {
            return (packets.packets() + T_TAIL_PACKETS) * T_WORD_BITS * rate.denominator() / rate.numerator();
        }
        ShCoding coding = ShCoding.of(rate);
        long last = (packets.packets() - 1) / EFrame.PACKETS;
        long cycles = last / coding.codewordsPerFrame() * ShCoding.CYCLES_PER_FRAME
                + (last % coding.codewordsPerFrame() + 1) * coding.cycles();
        return (cycles + spanCycles) * ShCoding.CYCLE_BITS;
    }

    private static double packetsPerSymbol(Signal signal, Layer layer) {
        CodeRate rate = signal.rate(layer);
        if (signal.standard() == Standard.DVB_T) {
            double codedBits = BitPlacement.bitsPerSymbol(signal, layer);
            return codedBits * rate.numerator() / rate.denominator() / T_WORD_BITS;
        }
        return (double) ShCoding.of(rate).codewordsPerFrame() * EFrame.PACKETS / ShCoding.symbolsPerFrame(signal);
    }
}
