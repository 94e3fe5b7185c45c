package dev.layercast.io.iq;

import java.util.List;

/** What a container says of its samples, and where they lie. The runs are in order and do not overlap. */
record Layout(Metadata metadata, List<Run> runs) {
    /** The end of a run that lasts as long as the input. */
    static final long TO_THE_END = Long.MAX_VALUE;

    /** Samples with no header and no gap among them. */
    record Run(long startByte, long endByte, long samplesLostBefore) {}

    static Layout of(Metadata metadata, long startByte, long endByte) {
        return new Layout(metadata, List.of(new Run(startByte, endByte, 0)));
    }
}
