package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.Cells;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The paper's loop: the RAKE, one iteration of each turbo decoder, and the symbols rebuilt from their output. */
final class WcdmaReceiver {
    private final RakeSettings settings;
    private final Downlink downlink;
    private final Rake rake;
    private final float[][] signs;
    private final Cells estimatedSymbols;

    /** {@code estimate} is the true channel if the settings say so, and is otherwise overwritten. */
    WcdmaReceiver(RakeSettings settings, Downlink downlink, Spreader spreader, ChipChannel estimate) {
        this.settings = settings;
        this.downlink = downlink;
        rake = new Rake(settings, spreader, downlink.constellation(), estimate);
        signs = new float[downlink.streams()][];
        estimatedSymbols = new Cells(downlink.codes() * Spreader.SYMBOLS);
    }

    /** Decodes a frame into its streams. It stops before any iteration at which {@code done} holds. */
    void receive(Cells received, CodedStream[] streams, BooleanSupplier done) {
        for (int iteration = 0; iteration < settings.iterations() && !done.getAsBoolean(); iteration++) {
            if (iteration > 0) {
                Arrays.setAll(
                        signs, i -> streams[i].estimateSigns(settings.canceller() == RakeSettings.Canceller.HARD));
                downlink.map(signs, estimatedSymbols);
            }
            rake.receive(received, iteration, estimatedSymbols);
            for (CodedStream stream : streams) {
                if (!stream.isDecoded()) {
                    stream.iterate(rake, iteration);
                }
            }
        }
    }
}
