package dev.layercast.tools.rx;

import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.status.Status;
import java.util.List;
import java.util.OptionalLong;

/**
 * A reception at one moment: the receiver's status, and what only the command knows.
 * @param setup what was run, on what
 * @param layers HP, and LP if the signal has it
 * @param cpuSeconds of the whole process; NaN where the system does not tell
 */
public record Figures(Setup setup, Status status, List<LayerFigures> layers, double wallSeconds, double cpuSeconds) {
    /** {@code frequencyHz} is where the signal is expected, or NaN if the radio frequency is not known. */
    public record Setup(
            String input, Decoder decoder, Estimator estimator, Effort effort, int antennas, double frequencyHz) {}

    /**
     * One layer's packets, by their content.
     *
     * @param sent known only in a loopback
     * @param nulls good packets that are null packets
     * @param repeated correct packets that came twice or out of order
     */
    public record LayerFigures(
            Layer layer,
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
