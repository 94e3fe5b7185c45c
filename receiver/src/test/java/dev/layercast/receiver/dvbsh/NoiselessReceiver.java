package dev.layercast.receiver.dvbsh;

import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Reads DVB-SH from its first sample with hard decisions and no error correction, at rates of 1/3 and below. */
public final class NoiselessReceiver {
    private static final Trellis TRELLIS = new Trellis(013, 015, 017);

    private final Signal signal;
    private final BitSet[] received = {new BitSet(), new BitSet()};
    private int receivedBits;

    public NoiselessReceiver(Signal signal, SampleSource source) throws IOException {
        this.signal = signal;
        int points = signal.fft().points();
        var placement = new BitPlacement(signal);
        var fft = Fft.of(points);
        float[] iq = new float[2 * (points + points / signal.guard().divisor())];
        float[] bins = new float[2 * points];
        float middle = (placement.constellation().magnitude(0)
                        + placement.constellation().magnitude(1))
                / 2;
        int lowest = points - signal.fft().carriers() / 2;
        for (int symbol = 0; source.read(iq) > 0; symbol++) {
            System.arraycopy(iq, iq.length - bins.length, bins, 0, bins.length);
            fft.forward(bins);
            float threshold = middle * Math.abs(bins[2 * lowest]) * 3 / 4; // carrier 0 is a pilot
            for (Layer layer : signal.layers()) {
                int at = receivedBits;
                for (int place : placement.addresses(layer, symbol)) {
                    float axis = bins[2 * ((lowest + place / 8) & (points - 1)) + place / 4 % 2];
                    received[layer.ordinal()].set(at++, place % 4 == 0 ? axis < 0 : Math.abs(axis) < threshold);
                }
            }
            receivedBits += placement.bitsPerSymbol(Layer.HP);
        }
    }

    /** The packets of every codeword that lies wholly inside the signal. It fails on one whose CRCs do not hold. */
    public List<byte[]> packets(Layer layer) {
        ShCoding coding = ShCoding.of(signal.rate(layer));
        int[] delays = TimeInterleaver.receiverDelays(signal.interleaver());
        int span = TimeInterleaver.spanCycles(signal.interleaver());
        List<byte[]> packets = new ArrayList<>();
        for (int codeword = 0; ; codeword++) {
            int index = codeword % coding.codewordsPerFrame();
            int cycle = codeword / coding.codewordsPerFrame() * 272 + index * coding.cycles();
            if ((cycle + coding.cycles() + span) * 48 * 126 > receivedBits) {
                return packets;
            }
            int[] mother = new int[ShCoding.turboCode().motherBits()];
            Arrays.fill(mother, -1);
            for (int i = 0; i < coding.motherIndices().length; i++) {
                int sent = (cycle + span - delays[i / 126 % 48]) * 48 * 126 + i;
                mother[coding.motherIndices()[i]] = received[layer.ordinal()].get(sent) ? 1 : 0;
            }
            byte[] frame = solve(mother);
            if (!EFrame.check(frame) || EFrame.indexInShFrame(frame) != index) {
                throw new AssertionError(layer + " codeword " + codeword + " is broken");
            }
            byte[] eight = new byte[8 * 188];
            EFrame.unpack(frame, eight);
            for (int at = 0; at < eight.length; at += 188) {
                packets.add(Arrays.copyOfRange(eight, at, at + 188));
            }
        }
    }

    /** Any one output of the first encoder tells its input. */
    private static byte[] solve(int[] mother) {
        byte[] frame = new byte[EFrame.BYTES];
        int state = 0;
        for (int k = 0; k < EFrame.BITS; k++) {
            int column = 0;
            while (mother[6 * k + column] < 0) {
                column++;
            }
            int input = mother[6 * k + column] ^ TRELLIS.label(state, 0) >> column & 1;
            frame[k / 8] |= (byte) (input << (7 - k % 8));
            state = TRELLIS.next(state, input);
        }
        return frame;
    }
}
