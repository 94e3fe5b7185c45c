package dev.layercast.tools.rx;

import dev.layercast.receiver.LockState;
import org.jspecify.annotations.Nullable;

/**
 * Decides when trouble has lasted long enough to be told, by the clock and in the signal. Every lock follows a search,
 * and a passing fade is no news.
 */
final class AdviceTimer {
    private static final int LEAST_TICKS = 12;
    private static final double LEAST_SIGNAL_SECONDS = 1;

    private @Nullable LockState told;
    private @Nullable LockState latest;
    private int ticks;
    private double sinceSeconds;

    /** Called at every tick. Trouble is told once, and again only when it has settled in another state. */
    boolean isDue(LockState state, boolean inTrouble, double signalSeconds) {
        if (!inTrouble || (told != null && state != latest)) {
            told = inTrouble ? told : null;
            ticks = 0;
            sinceSeconds = signalSeconds;
        }
        latest = state;
        boolean lasted =
                ticks++ >= LEAST_TICKS && (signalSeconds == 0 || signalSeconds - sinceSeconds >= LEAST_SIGNAL_SECONDS);
        if (!lasted || state == told) {
            return false;
        }
        told = state;
        return true;
    }
}
