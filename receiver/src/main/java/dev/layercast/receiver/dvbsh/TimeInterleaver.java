package dev.layercast.receiver.dvbsh;

import static dev.layercast.receiver.dvbsh.ShCoding.BRANCHES;
import static dev.layercast.receiver.dvbsh.ShCoding.CYCLES_PER_FRAME;

import dev.layercast.receiver.InterleaverProfile;
import java.util.Arrays;

/**
 * The transmit half of the convolutional time interleaver (EN 302 583 clause 5.5). A profile signals the delays of the
 * receiver, so branch j here delays by the longest of them less L(j). The cells start as zeros.
 */
public final class TimeInterleaver {
    /** An IU is held in two words of 63 bits, the first bit highest. */
    static final int WORDS_PER_IU = 2;

    static final int WORD_BITS = ShCoding.IU_BITS / WORDS_PER_IU;
    static final int WORDS_PER_CYCLE = BRANCHES * WORDS_PER_IU;

    /** Leaves room for a second layer, and as much again for everything else. */
    private static final int HEAP_SHARES = 4;

    private final long[][] branches = new long[BRANCHES][];
    private final int[] oldest = new int[BRANCHES];

    /** Refuses a profile that would take more than a quarter of the heap. */
    TimeInterleaver(InterleaverProfile profile) {
        this(profile, Runtime.getRuntime().maxMemory());
    }

    TimeInterleaver(InterleaverProfile profile, long heapBytes) {
        int[] delays = receiverDelays(profile);
        int span = spanCycles(profile);
        long cells = Arrays.stream(delays).mapToLong(delay -> span - delay).sum();
        long neededBytes = cells * WORDS_PER_IU * Long.BYTES * HEAP_SHARES;
        if (neededBytes > heapBytes) {
            throw new IllegalArgumentException(
                    "interleaver " + profile + " needs a heap of " + ((neededBytes >> 20) + 1) + " MB and Java has "
                            + (heapBytes >> 20) + " MB; choose a shorter one or raise -Xmx");
        }
        Arrays.setAll(branches, j -> new long[(span - delays[j]) * WORDS_PER_IU]);
    }

    /** L(j): by how many cycles the receiver delays each branch (TS 102 584 clause 7.2.3.3). */
    public static int[] receiverDelays(InterleaverProfile profile) {
        int late = profile.lateTaps();
        int[] delays = new int[BRANCHES];
        for (int j = 0; j < late; j++) {
            delays[j] = j * profile.commonMultiplier();
        }
        int lateSlices = late > 0 ? 1 : 0;
        for (int j = late; j < BRANCHES; j++) {
            int tapsPerSlice = (BRANCHES - late) / (profile.slices() - lateSlices);
            int slice = lateSlices + (j - late) / tapsPerSlice;
            int tap = (j - late) % tapsPerSlice;
            delays[j] = slice * profile.sliceDistance() * CYCLES_PER_FRAME
                    + tap * profile.commonMultiplier() * profile.nonLateIncrement();
        }
        return delays;
    }

    /** The longest L(j), which is the delay of every IU from end to end. */
    public static int spanCycles(InterleaverProfile profile) {
        return Arrays.stream(receiverDelays(profile)).max().orElseThrow();
    }

    /** Takes in one cycle and stores the one that leaves, which may be in the same array. */
    void exchange(long[] entering, long[] cycle) {
        System.arraycopy(entering, 0, cycle, 0, WORDS_PER_CYCLE);
        for (int j = 0; j < BRANCHES; j++) {
            long[] branch = branches[j];
            if (branch.length > 0) {
                int at = oldest[j];
                for (int word = j * WORDS_PER_IU; word < (j + 1) * WORDS_PER_IU; word++) {
                    long leaving = branch[at];
                    branch[at++] = cycle[word];
                    cycle[word] = leaving;
                }
                oldest[j] = at == branch.length ? 0 : at;
            }
        }
    }
}
