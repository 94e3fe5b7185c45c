package dev.layercast.tools.rx;

import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.status.Status;
import dev.layercast.receiver.waveform.LinkKind;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A reception at one moment: the receiver's status, and what only the command knows.
 * @param setup what was run, on what
 * @param layers HP, and the others that the signal has
 * @param cpuSeconds of the whole process; NaN where the system does not tell
 */
public record Figures(Setup setup, Status status, List<LayerFigures> layers, double wallSeconds, double cpuSeconds) {
    /** Of a layer of the latest signal; NaN if there has been none, or it lacks the layer. */
    static double bitRate(Status status, Priority layer) {
        return status.link()
                .filter(link -> link.layers().contains(layer))
                .map(LinkSignal::bitRate)
                .or(() -> status.signal()
                        .filter(signal -> Priority.of(signal.layers().size()).contains(layer))
                        .map(signal -> Transmitter.bitRate(signal, layer.ofDvb())))
                .orElse(Double.NaN);
    }

    /** The latest signal in words, whatever its waveform. */
    Optional<String> signal() {
        return status.signal().map(Signal::toString).or(() -> status.link().map(LinkSignal::toString));
    }

    /**
     * What was run, on what.
     *
     * @param waveform empty for DVB
     * @param frequencyHz where the signal is expected, or NaN if the radio frequency is not known
     */
    public record Setup(
            String input,
            Optional<LinkKind> waveform,
            Decoder decoder,
            Estimator estimator,
            Effort effort,
            int antennas,
            double frequencyHz) {}

    /**
     * One layer's packets, by their content.
     *
     * @param sent known only in a loopback
     * @param nulls good packets that are null packets
     * @param repeated correct packets that came twice or out of order
     */
    public record LayerFigures(
            Priority layer,
            OptionalLong sent,
            long nulls,
            long correct,
            long wrongUnflagged,
            long repeated,
            List<Programme> programmes) {
        /** Whether the layer is known to carry test packets, without which the counts mean nothing. */
        boolean isTest() {
            return sent.isPresent() || correct > 0;
        }
    }
}
