package dev.layercast.receiver.dvbsh;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.grid.Reach;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.StreamEncoder;
import dev.layercast.receiver.refine.IciRefiner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The coding of DVB-SH (EN 302 583): turbo codewords of eight packets, behind a time interleaver. */
public final class DvbSh implements Coding {
    static final int LONGEST_CODEWORD_CYCLES = 10;
    static final int LONGEST_CODEWORD_BITS = LONGEST_CODEWORD_CYCLES * ShCoding.CYCLE_BITS;
    private static final int LONGEST_PADDING_CYCLES = 6;

    /** Rescue waits this long for the HP codewords beside a cell: the short interleaver in any mode, but not the long. */
    private static final int MOST_FEEDBACK_ROWS = 1000;

    private @Nullable Repeats repeats;

    @Override
    public List<Decoder> decoders() {
        return List.of(Decoder.values());
    }

    @Override
    public List<Estimator> estimators() {
        return List.of(Estimator.values());
    }

    /** Simulated with eight log-MAP iterations, for a bit error rate of 1e-5. */
    @Override
    public double qpskThresholdDb(CodeRate rate) {
        return switch (rate) {
            case R1_5 -> -3.6;
            case R2_9 -> -3.1;
            case R1_4 -> -2.4;
            case R2_7 -> -1.8;
            case R1_3, R1_3C -> -0.9;
            case R2_5, R2_5C -> 0.1;
            case R1_2, R1_2C -> 1.4;
            case R2_3, R2_3C -> 3.7;
            case R3_4, R5_6, R7_8 -> throw new IllegalArgumentException("DVB-SH has no rate " + rate);
        };
    }

    @Override
    public double packetsPerSymbol(Signal signal, Layer layer) {
        return (double) ShCoding.of(signal.rate(layer)).codewordsPerFrame()
                * EFrame.PACKETS
                / ShCoding.symbolsPerFrame(signal);
    }

    @Override
    public int blockPackets() {
        return EFrame.PACKETS;
    }

    @Override
    public double interleaverSymbols(Signal signal) {
        return symbols(signal, TimeInterleaver.spanCycles(signal.interleaver()));
    }

    @Override
    public int fillSymbols() {
        return 0;
    }

    @Override
    public StreamEncoder newEncoder(Signal signal, Layer layer, PacketSource filler, PacketSource packets) {
        return ShStreamEncoder.prefilled(signal.rate(layer), signal.interleaver(), filler, packets);
    }

    @Override
    public long codedBitsToCarry(Signal signal, Layer layer, long packets) {
        ShCoding coding = ShCoding.of(signal.rate(layer));
        long last = (packets - 1) / EFrame.PACKETS;
        long cycles = last / coding.codewordsPerFrame() * ShCoding.CYCLES_PER_FRAME
                + (last % coding.codewordsPerFrame() + 1) * coding.cycles();
        return (cycles + TimeInterleaver.spanCycles(signal.interleaver())) * ShCoding.CYCLE_BITS;
    }

    /** A codeword that shares cells with another lies within two of the longest, and any padding between them. */
    @Override
    public Reach reach(Signal signal) {
        int codewordRows = (int) symbols(signal, 2 * LONGEST_CODEWORD_CYCLES + LONGEST_PADDING_CYCLES) + 1;
        int interleaverRows = (int) interleaverSymbols(signal) + 1;
        return new Reach(
                interleaverRows + codewordRows,
                codewordRows,
                IciRefiner.READ_ROWS,
                interleaverRows <= MOST_FEEDBACK_ROWS ? interleaverRows : 0,
                true);
    }

    @Override
    public Decoding<?> newDecoding(Decoding.Context context) {
        if (repeats == null) {
            repeats = new Repeats();
        }
        repeats.startReception();
        return new ShDecoding(context, repeats);
    }

    private static double symbols(Signal signal, int cycles) {
        return (double) cycles * ShCoding.CYCLE_BITS / BitPlacement.bitsPerSymbol(signal, Layer.HP);
    }
}
