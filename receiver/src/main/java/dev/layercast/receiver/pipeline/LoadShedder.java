package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.Shedding;

/**
 * Decides from the backlog of a live source what to leave undone: rescue, then LP, then samples. Samples go in one long
 * stretch, until the backlog is gone, so that the stretches that are kept are long enough to hold whole codewords.
 */
final class LoadShedder {
    // Shares of the buffer.
    private static final double SHED_RESCUE_FILL = 0.25;

    /** Late, so that the backlog from finding a signal and compiling for it costs no packet. */
    private static final double SHED_LP_FILL = 0.7;

    private static final double EMPTY_FILL = 0.07;

    /** One step is undone after this long with room, as soon as the backlog is gone. */
    private static final double RECOVERY_SECONDS = 0.5;

    private Shedding shedding = Shedding.NOTHING;
    private boolean dropping;
    private double roomySeconds;

    /** Takes the fill of the buffer, from 0 to 1, as so many more seconds of signal arrive. */
    void update(double fill, double seconds) {
        dropping = fill >= 1 || (dropping && fill > EMPTY_FILL);
        roomySeconds = fill > SHED_RESCUE_FILL || dropping ? 0 : roomySeconds + seconds;
        if (fill > SHED_LP_FILL) {
            shedding = Shedding.LP;
        } else if (fill > SHED_RESCUE_FILL && shedding == Shedding.NOTHING) {
            shedding = Shedding.RESCUE;
        } else if (roomySeconds > RECOVERY_SECONDS && fill <= EMPTY_FILL) {
            shedding = shedding == Shedding.LP ? Shedding.RESCUE : Shedding.NOTHING;
            roomySeconds = 0;
        }
    }

    Shedding shedding() {
        return shedding;
    }

    boolean isDropping() {
        return dropping;
    }
}
