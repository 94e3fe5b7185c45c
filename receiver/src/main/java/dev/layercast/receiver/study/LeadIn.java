package dev.layercast.receiver.study;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Truncated;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.standards.Codings;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Finds where a receiver must start in a recording to have every block that is due from a given time on. */
public final class LeadIn {
    /** The first try: enough for a signal of 5 MHz with a short interleaver. */
    private static final double FIRST_SECONDS = 1.5;

    /** The channel filter is designed anew this often, and the noise is averaged for as long. */
    private static final double SETTLING_SECONDS = 0.5;

    /** The timing loop settles within so many symbols. */
    private static final int SETTLING_SYMBOLS = 512;

    /** Opens a recording anew. */
    public interface Opener {
        /** Its samples from so many seconds on. */
        SampleSource from(double seconds) throws IOException;
    }

    private record FirstRow(Signal signal, double seconds) {}

    private LeadIn() {}

    /**
     * Tries ever earlier starts, each as far as its first row, until one is early enough for the signal that it finds. A
     * start without a signal will not do, since the time may lie in an outage whose losses count.
     *
     * @return the time to start at, which is 0 if no later one will do
     */
    public static double originSeconds(Opener recording, ReceiverSettings settings, double fromSeconds)
            throws IOException {
        double lead = FIRST_SECONDS;
        while (lead < fromSeconds) {
            FirstRow first;
            try (SampleSource samples = recording.from(fromSeconds - lead)) {
                first = firstRow(samples, settings, lead);
            }
            double needed = first == null ? 2 * lead : first.seconds() + neededSeconds(first.signal());
            if (needed <= lead) {
                return fromSeconds - lead;
            }
            lead = Math.max(1.25 * needed, needed + FIRST_SECONDS / 2);
        }
        return 0;
    }

    /** From the first row until the receiver works as if it had always been locked. */
    private static double neededSeconds(Signal signal) {
        int rows =
                SETTLING_SYMBOLS + Codings.of(signal.standard()).reach(signal).backRows();
        return SETTLING_SECONDS + rows * Mode.of(signal).symbolSeconds();
    }

    private static @Nullable FirstRow firstRow(SampleSource samples, ReceiverSettings settings, double mostSeconds)
            throws IOException {
        var first = new AtomicReference<@Nullable FirstRow>();
        ReceiverSettings probing = settings.withDecoder(Decoder.BASIC)
                .withEstimator(Estimator.WIENER)
                .withTap(row -> first.compareAndSet(null, new FirstRow(row.signal(), row.seconds())));
        SampleSource start = new Until(new Truncated(samples, mostSeconds), () -> first.get() != null);
        DvbWaveform.pipeline(start, probing, Map.of()).run();
        return first.get();
    }
}
