package dev.layercast.receiver.dvbt;

import static dev.layercast.dsp.rs.ReedSolomon.CORRECTABLE;
import static dev.layercast.dsp.rs.ReedSolomon.FAILED;
import static dev.layercast.receiver.dvbt.DvbtBlockDecoder.PACKETS;
import static dev.layercast.receiver.dvbt.DvbtCodes.BRANCHES;
import static dev.layercast.receiver.dvbt.DvbtCodes.WORD_BYTES;

import dev.layercast.dsp.viterbi.PinnedDecoder;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.decode.Budget;
import java.util.Arrays;

/**
 * Feeds Reed-Solomon back into the Viterbi decoder. The byte interleaver puts the bytes of twelve packets side by side,
 * so those of the packets that decoded pin the trellis around the bytes of their failed neighbours, which are decoded
 * again; and so on, for as long as more packets decode.
 *
 * <p>A word with too many errors passes as one with 8 corrections once in 300000 tries, and as one with fewer once in
 * 2e9. So such a word helps its neighbours, but is good itself only once it needs fewer. The first pass trusts more.
 */
final class OuterFeedback {
    /** The price of one byte through the pinned decoder, with its share of Reed-Solomon, in the budget's microseconds. */
    private static final double PER_BYTE = 0.45;

    private static final int DOUBTFUL = -1;

    private final DvbtBlockDecoder decoder;
    private final PinnedDecoder pinned;
    private final Budget budget;

    /** By packet: in which round it came to pin the trellis; 0 while it does not. */
    private final int[] pinnedIn = new int[PACKETS];

    private final boolean[] changed = new boolean[PACKETS];

    OuterFeedback(DvbtBlockDecoder decoder, CodeRate rate, Budget budget) {
        this.decoder = decoder;
        pinned = new PinnedDecoder(DvbtCodes.innerCode(rate));
        this.budget = budget;
    }

    /** Improves the block that the decoder has just made from these soft bits. */
    void improve(byte[] soft, DvbtBlock block) {
        int round = 1;
        for (int packet = 0; packet < PACKETS; packet++) {
            pinnedIn[packet] = block.isGood(packet) ? round : 0;
        }
        while (budget.left() > 0 && retry(soft, block, round, false)) {
            round++;
        }
        // Every other packet in turn, so that a doubtful word's nearest neighbours stay pinned.
        for (int parity = 0; parity < 2; parity++) {
            for (int packet = parity; packet < PACKETS; packet += 2) {
                if (block.corrections[packet] == CORRECTABLE) {
                    // Bytes that lie too far from a pin are not decoded again, and must not vouch for their own
                    // correction.
                    decoder.undoCorrections(packet);
                    pinnedIn[packet] = DOUBTFUL;
                }
            }
            if (budget.left() > 0) {
                retry(soft, block, round, true);
            }
        }
        for (int packet = 0; packet < PACKETS; packet++) {
            block.corrections[packet] = block.corrections[packet] == CORRECTABLE ? FAILED : block.corrections[packet];
        }
    }

    /**
     * Decodes again each run of unknown bytes that has come to be pinned in this round or, if {@code confirming}, that
     * holds a doubtful byte. Returns whether a packet has decoded.
     */
    private boolean retry(byte[] soft, DvbtBlock block, int round, boolean confirming) {
        Arrays.fill(changed, false);
        byte[] stream = decoder.stream();
        int origin = decoder.streamOrigin();
        int lastPin = -1;
        int lastPinRound = 0;
        boolean wanted = false;
        for (int at = 0; at < (PACKETS + BRANCHES - 1) * WORD_BYTES; at++) {
            int packet = packetAt(at);
            int state = packet < 0 ? 0 : pinnedIn[packet];
            if (state <= 0) {
                wanted |= packet >= 0 && (state == DOUBTFUL) == confirming;
                continue;
            }
            if (wanted
                    && lastPin >= 0
                    && at - lastPin <= PinnedDecoder.MOST_BYTES
                    && (confirming || state == round || lastPinRound == round)) {
                pinned.decode(soft, stream, origin + lastPin + 1, origin + at);
                budget.spend(PER_BYTE * (at - lastPin));
                for (int i = lastPin + 1; i < at; i++) {
                    changed[Math.max(0, packetAt(i))] = true;
                }
            }
            lastPin = at;
            lastPinRound = state;
            wanted = false;
        }
        return correct(block, round + 1);
    }

    private boolean correct(DvbtBlock block, int round) {
        boolean any = false;
        for (int packet = 0; packet < PACKETS; packet++) {
            if (changed[packet] && pinnedIn[packet] <= 0) {
                decoder.correct(packet, block.packets, block.corrections);
                pinnedIn[packet] = block.isGood(packet) ? round : 0;
                any |= block.isGood(packet);
            }
        }
        return any;
    }

    /** The packet that a byte of the interleaved stream belongs to; -1 for one of a neighbouring block. */
    private static int packetAt(int at) {
        int packet = at / WORD_BYTES - at % BRANCHES;
        return packet < PACKETS ? Math.max(-1, packet) : -1;
    }
}
