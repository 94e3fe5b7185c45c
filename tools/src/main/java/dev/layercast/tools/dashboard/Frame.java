package dev.layercast.tools.dashboard;

import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.status.Scope;
import java.util.List;
import java.util.Map;

/**
 * The run as it stands. The page's scripts read it by these names.
 *
 * @param run differs from that of any other run on the same port
 * @param wentSeconds when the signal went; NaN while it is there, or if it never was
 * @param moment the present or, once the run has ended, the signal's last state
 * @param whole all of the run
 * @param recent its latest two minutes
 */
record Frame(
        String run,
        String source,
        boolean ended,
        double seconds,
        double sampleRateHz,
        String advice,
        double wentSeconds,
        long samplesDropped,
        int relocks,
        Shedding shedding,
        Packets hp,
        Packets lp,
        Moment moment,
        Series whole,
        Series recent,
        Scope.Load load,
        Map<String, Object> controls) {

    /** A layer's packets so far, and its programmes. The first three add up to those that were due, and include the null packets. */
    record Packets(long good, long rescued, long lost, long nulls, List<String> programmes) {}
}
