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
                rebuild(streams, settings.canceller() == RakeSettings.Canceller.HARD);
            }
            rake.receive(received, iteration, estimatedSymbols);
            for (int bit = 0; bit < streams.length; bit++) {
                if (!streams[bit].isDecoded()) {
                    rake.softBits(bit, streams[bit].soft());
                    streams[bit].iterate();
                }
            }
        }
    }

    /** Ties the taps of the estimate to paths between the chips, for the frames from now on. */
    void follow(PathTaps paths) {
        rake.follow(paths);
    }

    /** After {@link #receive}: the noise power of a chip, with as much of the echoes cancelled as the streams allow. */
    double noisePower(Cells received, CodedStream[] streams) {
        rebuild(streams, false);
        return rake.noisePower(received, estimatedSymbols);
    }

    private void rebuild(CodedStream[] streams, boolean hard) {
        Arrays.setAll(signs, i -> streams[i].estimateSigns(hard));
        downlink.map(signs, estimatedSymbols);
    }
}
