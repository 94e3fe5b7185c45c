package dev.layercast.receiver.combine;

import dev.layercast.receiver.measure.Sums;
import org.jspecify.annotations.Nullable;

/** A slot of the ring from one branch to the combiner. */
public final class BranchEvent {
    enum Kind {
        ROW,
        MEASURED,
        END_OF_STREAM
    }

    Kind kind = Kind.MEASURED;

    /** The combiner takes it, and leaves another or none in its place. */
    @Nullable
    HeldRow held;

    /** What was measured from one time of the branch's own stream to another. No later row is older than its end. */
    final Sums sums = new Sums();

    double fromSeconds;
    double toSeconds;
}
