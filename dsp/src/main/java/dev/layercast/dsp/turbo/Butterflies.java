package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.LogMapKernel.WINDOWS;

/**
 * A trellis as butterflies: states 2j and 2j + 1 both lead to states j and j + half, on branches that carry one label
 * or its complement. All values are offsets into arrays that hold {@link LogMapKernel#WINDOWS} entries for each state or label.
 */
final class Butterflies {
    /** For each output and butterfly: the state that 2j reaches with that output 0, and that 2j + 1 reaches with 1. */
    final int[][] straight;

    /** For each output and butterfly: the other of the two states. */
    final int[][] crossed;

    /** For each output and butterfly: the label in which that output is 0. */
    final int[][] zeroLabel;

    /** A label's offset and its complement's add up to this. */
    final int lastLabel;

    final int count;

    Butterflies(Trellis trellis) {
        int outputs = trellis.outputs();
        int allOnes = (1 << outputs) - 1;
        count = trellis.states() / 2;
        lastLabel = allOnes * WINDOWS;
        straight = new int[outputs][count];
        crossed = new int[outputs][count];
        zeroLabel = new int[outputs][count];
        for (int j = 0; j < count; j++) {
            int label = trellis.label(2 * j, 0);
            if (trellis.label(2 * j, 1) != (label ^ allOnes)
                    || trellis.label(2 * j + 1, 0) != label
                    || trellis.next(2 * j, 0) != trellis.next(2 * j + 1, 1)) {
                throw new IllegalArgumentException("every polynomial must have its first and its last term");
            }
            for (int output = 0; output < outputs; output++) {
                int input = label >> output & 1;
                straight[output][j] = trellis.next(2 * j, input) * WINDOWS;
                crossed[output][j] = trellis.next(2 * j, 1 - input) * WINDOWS;
                zeroLabel[output][j] = trellis.label(2 * j, input) * WINDOWS;
            }
        }
    }
}
