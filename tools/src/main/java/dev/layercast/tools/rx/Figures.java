package dev.layercast.tools.rx;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverStatus;
import java.util.List;
import java.util.OptionalLong;

/**
 * A reception at one moment: the receiver's status, and what only the command knows.
 *
 * @param layers HP, and LP if the signal has it
 * @param cpuSeconds of the whole process; NaN where the system does not tell
 */
public record Figures(ReceiverStatus status, List<LayerFigures> layers, double wallSeconds, double cpuSeconds) {
    /**
     * One layer's test packets.
     *
     * @param sent known only in a loopback
     */
    public record LayerFigures(Layer layer, OptionalLong sent, long correct, long wrongUnflagged) {
        /** Whether the layer is known to carry test packets, without which the counts mean nothing. */
        boolean isTest() {
            return sent.isPresent() || correct > 0;
        }
    }
}
