package dev.layercast.receiver.measure;

import dev.layercast.receiver.links.Priority;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A signal of one of the papers' waveforms, as its header describes it.
 *
 * @param antennas that send it
 * @param bitRate of each layer's transport stream
 * @param neededCnDb by each layer in a Gaussian channel
 */
public record LinkSignal(
        String waveform,
        String modulation,
        int antennas,

        double occupiedHz,
        double bitRate,
        Map<Priority, Double> neededCnDb) {
    public List<Priority> layers() {
        return Priority.of(neededCnDb.size());
    }

    @Override
    public String toString() {
        return waveform + ", " + modulation + (antennas > 1 ? " from " + antennas + " antennas" : "") + ", "
                + String.format(Locale.ROOT, "%.3f MHz wide", occupiedHz / 1e6);
    }
}
