package dev.layercast.receiver.dvbsh;

import dev.layercast.receiver.pipeline.PacketBatch;
import java.util.zip.CRC32;

/**
 * Knows the latest codewords of DVB-SH across a break in the signal. At a low code rate, one that the break cuts in two
 * can decode from either half.
 */
final class Repeats {
    /** In codewords of both layers. */
    private static final int REMEMBERED = 4096;

    private final CRC32 checksum = new CRC32();
    private final long[] given = new long[REMEMBERED];
    private final long[] givenBefore = new long[REMEMBERED];
    private int newest;

    void startReception() {
        System.arraycopy(given, 0, givenBefore, 0, REMEMBERED);
    }

    /** Whether an earlier reception gave out this decoded block. If none did, it is remembered. */
    boolean isRepeat(ShBlock block) {
        checksum.reset();
        checksum.update(block.frame, 0, EFrame.BYTES);
        long mark = checksum.getValue() | (block.layer.ordinal() + 1L) << Integer.SIZE;
        for (int i = 0; i < REMEMBERED && block.extent == PacketBatch.Extent.CUT_AT_START; i++) {
            if (givenBefore[i] == mark) {
                return true;
            }
        }
        given[newest] = mark;
        newest = (newest + 1) % REMEMBERED;
        return false;
    }
}
