package dev.layercast.receiver.dvbt;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSource;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.grid.Reach;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.StreamEncoder;
import dev.layercast.receiver.refine.IciRefiner;
import java.util.List;

/** The coding of DVB-T (EN 300 744): a convolutional code inside a Reed-Solomon code. */
public final class DvbT implements Coding {
    /** The byte interleaver takes 11. The rest is for decoders that work in blocks, as GNU Radio's do. */
    private static final int TAIL_PACKETS = 256;

    private static final int WORD_BITS = Byte.SIZE * DvbtCodes.WORD_BYTES;

    @Override
    public List<Decoder> decoders() {
        return List.of(Decoder.AUTO, Decoder.BASIC, Decoder.SEQUENTIAL);
    }

    @Override
    public List<Estimator> estimators() {
        return List.of(Estimator.AUTO, Estimator.LS, Estimator.WIENER);
    }

    /** Where 1 % of the packets are lost. Annex A asks for a stream that is all but free of errors, and so for more. */
    @Override
    public double qpskThresholdDb(CodeRate rate) {
        return switch (rate) {
            case R1_2 -> 2.2;
            case R2_3 -> 4.0;
            case R3_4 -> 5.0;
            case R5_6 -> 6.1;
            case R7_8 -> 6.8;
            default -> throw new IllegalArgumentException("DVB-T has no rate " + rate);
        };
    }

    @Override
    public double packetsPerSymbol(Signal signal, Layer layer) {
        CodeRate rate = signal.rate(layer);
        return (double) BitPlacement.bitsPerSymbol(signal, layer) * rate.numerator() / rate.denominator() / WORD_BITS;
    }

    @Override
    public int blockPackets() {
        return DvbtBlockDecoder.PACKETS;
    }

    @Override
    public double interleaverSymbols(Signal signal) {
        return 0;
    }

    @Override
    public int fillSymbols() {
        return CarrierMap.SYMBOLS_PER_SUPER_FRAME;
    }

    @Override
    public StreamEncoder newEncoder(Signal signal, Layer layer, PacketSource filler, PacketSource packets) {
        return new DvbtStreamEncoder(signal.rate(layer), packets);
    }

    @Override
    public long codedBitsToCarry(Signal signal, Layer layer, long packets) {
        CodeRate rate = signal.rate(layer);
        return (packets + TAIL_PACKETS) * WORD_BITS * rate.denominator() / rate.numerator();
    }

    /** An LP block needs the HP blocks on its cells, which may begin a block before it and end a block after. */
    @Override
    public Reach reach(Signal signal) {
        boolean layered = signal.hierarchy() != Hierarchy.NONE;
        return new Reach(
                blockRows(signal, layered ? Layer.LP : Layer.HP),
                blockRows(signal, Layer.HP),
                IciRefiner.READ_ROWS,
                0,
                layered);
    }

    @Override
    public Decoding<?> newDecoding(Decoding.Context context) {
        return new DvbtDecoding(context);
    }

    /** A block may begin and end inside a row. */
    private static int blockRows(Signal signal, Layer layer) {
        return new DvbtBlockDecoder(signal.rate(layer), Kernel.PLAIN).codedBits()
                        / BitPlacement.bitsPerSymbol(signal, layer)
                + 2;
    }
}
