package dev.layercast.receiver.scan;

import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A signal whose parameters have been read.
 *
 * @param centreHz as measured
 * @param programmes by layer, as far as their tables arrived
 */
public record Multiplex(
        double centreHz, Signal signal, OptionalInt cellId, double cnDb, Map<Layer, List<Programme>> programmes) {
    public Span span() {
        return Span.around(centreHz, signal.bandwidth().occupiedHz());
    }

    Multiplex shifted(double hz) {
        return new Multiplex(centreHz + hz, signal, cellId, cnDb, programmes);
    }
}
