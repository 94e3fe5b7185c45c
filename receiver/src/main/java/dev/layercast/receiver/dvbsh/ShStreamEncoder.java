package dev.layercast.receiver.dvbsh;

import static dev.layercast.dsp.bits.Prbs.dispersal;
import static dev.layercast.io.PacketSource.PACKET_BYTES;
import static dev.layercast.receiver.dvbsh.ShCoding.CYCLES_PER_FRAME;
import static dev.layercast.receiver.dvbsh.ShCoding.CYCLE_BITS;
import static dev.layercast.receiver.dvbsh.TimeInterleaver.WORDS_PER_CYCLE;
import static dev.layercast.receiver.dvbsh.TimeInterleaver.WORD_BITS;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.ofdm.StreamEncoder;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Turns packets into SH frames and sends those through the time interleaver. An SH frame starts at the interleaver's
 * input when the first bit leaves; see docs/dvb-sh-doubts.md for the other reading.
 */
public final class ShStreamEncoder implements StreamEncoder {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final ShCoding coding;
    private final TimeInterleaver interleaver;
    private final PacketSource source;
    private final byte[] padding;

    private final byte[] packet = new byte[PACKET_BYTES];
    private final byte[] packets = new byte[EFrame.PACKETS * PACKET_BYTES];
    private final byte[] eFrame = new byte[EFrame.BYTES];
    private final byte[] mother = new byte[ShCoding.turboCode().motherBits()];
    private final long[] words = new long[WORDS_PER_CYCLE];
    private final byte[] cycle = new byte[CYCLE_BITS + Long.BYTES];
    private int taken = CYCLE_BITS;
    private int cycleInFrame;

    public ShStreamEncoder(CodeRate rate, InterleaverProfile profile, PacketSource source) {
        this.coding = ShCoding.of(rate);
        this.interleaver = new TimeInterleaver(profile);
        this.source = source;
        this.padding = dispersal(CYCLES_PER_FRAME % coding.cycles() * CYCLE_BITS / 8);
    }

    /** An encoder whose time interleaver starts full, as if one SH frame of {@code filler} had been sent for ever. */
    public static ShStreamEncoder prefilled(
            CodeRate rate, InterleaverProfile profile, PacketSource filler, PacketSource source) {
        var encoder = new ShStreamEncoder(rate, profile, source);
        long[][] frame = new long[CYCLES_PER_FRAME][];
        try {
            for (int i = 0; i < CYCLES_PER_FRAME; i++) {
                encoder.gatherCycle(filler);
                frame[i] = encoder.words.clone();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int i = -TimeInterleaver.spanCycles(profile); i < 0; i++) {
            encoder.interleaver.exchange(frame[Math.floorMod(i, CYCLES_PER_FRAME)], encoder.words);
        }
        return encoder;
    }

    @Override
    public void next(byte[] bits, int count) throws IOException {
        for (int done = 0; done < count; ) {
            if (taken == CYCLE_BITS) {
                nextCycle();
            }
            int length = Math.min(count - done, CYCLE_BITS - taken);
            System.arraycopy(cycle, taken, bits, done, length);
            taken += length;
            done += length;
        }
    }

    private void nextCycle() throws IOException {
        gatherCycle(source);
        interleaver.exchange(words, words);
        spread();
        taken = 0;
    }

    private void gatherCycle(PacketSource from) throws IOException {
        int codeword = cycleInFrame / coding.cycles();
        int firstBit = cycleInFrame % coding.cycles() * CYCLE_BITS;
        if (codeword == coding.codewordsPerFrame()) {
            gatherPadding(firstBit);
        } else {
            if (firstBit == 0) {
                encode(from, codeword);
            }
            gatherCodeword(firstBit);
        }
        cycleInFrame = (cycleInFrame + 1) % CYCLES_PER_FRAME;
    }

    private void encode(PacketSource from, int indexInFrame) throws IOException {
        for (int i = 0; i < EFrame.PACKETS; i++) {
            if (!from.read(packet)) {
                throw new EOFException("the packets ended under the DVB-SH encoder; pad them with null packets");
            }
            System.arraycopy(packet, 0, packets, i * PACKET_BYTES, PACKET_BYTES);
        }
        EFrame.pack(packets, indexInFrame, eFrame);
        ShCoding.turboCode().encode(eFrame, mother);
    }

    private void gatherCodeword(int firstBit) {
        int[] indices = coding.motherIndices();
        for (int w = 0; w < WORDS_PER_CYCLE; w++) {
            int from = firstBit + w * WORD_BITS;
            long word = 0;
            // Seven divides the word, and the bits of one step do not wait for each other.
            for (int at = from; at < from + WORD_BITS; at += 7) {
                word = word << 7
                        | (mother[indices[at]] << 6 | mother[indices[at + 1]] << 5 | mother[indices[at + 2]] << 4)
                        | (mother[indices[at + 3]] << 3 | mother[indices[at + 4]] << 2)
                        | (mother[indices[at + 5]] << 1 | mother[indices[at + 6]]);
            }
            words[w] = word;
        }
    }

    private void gatherPadding(int firstBit) {
        for (int w = 0; w < WORDS_PER_CYCLE; w++) {
            long word = 0;
            for (int bit = firstBit + w * WORD_BITS; bit < firstBit + (w + 1) * WORD_BITS; bit++) {
                word = word << 1 | padding[bit >> 3] >> (~bit & 7) & 1;
            }
            words[w] = word;
        }
    }

    private void spread() {
        for (int w = 0; w < WORDS_PER_CYCLE; w++) {
            long word = words[w] << Long.SIZE - WORD_BITS;
            // The product has one of eight bits at the top of each byte. The last long spills into the next word.
            for (int i = 0; i < WORD_BITS; i += Byte.SIZE, word <<= Byte.SIZE) {
                LONGS.set(cycle, w * WORD_BITS + i, (word >>> 56) * 0x8040201008040201L >>> 7 & 0x0101010101010101L);
            }
        }
    }
}
