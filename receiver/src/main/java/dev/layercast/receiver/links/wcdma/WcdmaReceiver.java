package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.Cells;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The paper's loop: the RAKE, one iteration of each turbo decoder, and the symbols rebuilt from what they believe. */
final class WcdmaReceiver {
    private final RakeSettings settings;
    private final Downlink downlink;
    private final Rake rake;
    private final float[][] signs;
    private final Cells believed;

    /** {@code estimate} is the true channel if the settings say so, and is otherwise overwritten. */
    WcdmaReceiver(RakeSettings settings, Downlink downlink, Spreader spreader, ChipChannel estimate) {
        this.settings = settings;
        this.downlink = downlink;
        rake = new Rake(settings, spreader, downlink.constellation(), estimate);
        signs = new float[downlink.streams()][];
        believed = new Cells(downlink.codes() * Spreader.SYMBOLS);
    }

    /** Decodes a frame into its streams. It stops before any iteration at which {@code done} holds. */
    void receive(Cells received, CodedStream[] streams, BooleanSupplier done) {
        for (int iteration = 0; iteration < settings.iterations() && !done.getAsBoolean(); iteration++) {
            if (iteration > 0) {
                Arrays.setAll(signs, i -> streams[i].beliefs(settings.canceller() == RakeSettings.Canceller.HARD));
                downlink.map(signs, believed);
            }
            rake.receive(received, iteration, believed);
            for (CodedStream stream : streams) {
                if (!stream.isDecoded()) {
                    stream.iterate(rake, iteration);
                }
            }
        }
    }
}
