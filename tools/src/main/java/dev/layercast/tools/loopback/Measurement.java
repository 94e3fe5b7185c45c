package dev.layercast.tools.loopback;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One point of a sweep.
 *
 * @param addedCnDb of the noise that was added digitally; infinite if none was
 * @param clippedShare of the received values that were at full scale
 * @param isDisturbed whether either radio lost samples
 */
record Measurement(
        double transmitGainDb,
        double receiveGainDb,
        double addedCnDb,
        ReceiverStatus status,
        List<LayerCount> layers,
        double clippedShare,
        boolean isDisturbed) {
    /** The automatic gain lets a third of this clip. It leaves distortion about 30 dB below the signal. */
    private static final double MUCH_CLIPPING = 0.005;

    boolean clips() {
        return clippedShare > MUCH_CLIPPING;
    }

    /** Whether packets were lost that the host, and not the link, may be to blame for. */
    boolean isSpoilt() {
        return isDisturbed && layers.stream().anyMatch(layer -> layer.lost() > 0);
    }

    /** Whether it belongs on the curve of the error rate against the C/N. */
    boolean isOnCurve() {
        return !isSpoilt() && !clips() && status.signal().isPresent() && Double.isFinite(status.cnDb());
    }

    Verdict verdict(PassMark mark) {
        return Verdict.of(
                status.signal().isPresent(), layers, mark, isDisturbed ? Set.of(Priority.values()) : Set.of());
    }

    /** As the simulator counts: a packet is a block. */
    static Counts counts(LayerCount layer) {
        long lost = Math.max(0, layer.lost());
        return new Counts(layer.sent(), lost, lost, layer.sent(), lost, List.of());
    }

    @Override
    public String toString() {
        return "transmit gain " + Numbers.plain(transmitGainDb) + " dB"
                + (Double.isFinite(addedCnDb) ? ", noise added for " + Numbers.plain(addedCnDb) + " dB" : "") + ": "
                + (status.signal().isEmpty()
                        ? "no signal"
                        : (Double.isFinite(status.cnDb())
                                        ? String.format(Locale.ROOT, "C/N %.2f dB; ", status.cnDb())
                                        : "")
                                + layers.stream().map(LayerCount::toString).collect(Collectors.joining("; ")))
                + (isSpoilt() ? "; samples were lost, so it does not count" : "");
    }
}
