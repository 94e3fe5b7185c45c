package dev.layercast.tools.cli;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.waveform.LinkKind;

/**
 * How much room a signal takes.
 *
 * @param title names it in a sentence, as in "the native rate of 5 MHz"
 */
public record Width(String title, double occupiedHz, double nativeRateHz) {
    public static Width of(Bandwidth bandwidth) {
        return new Width(bandwidth.title(), bandwidth.occupiedHz(), bandwidth.sampleRateHz());
    }

    public static Width of(LinkKind waveform) {
        FrameFormat format = waveform.format();
        return new Width(
                Numbers.format(format.occupiedHz(), "Hz") + " (" + waveform + ")",
                format.occupiedHz(),
                format.nativeRateHz());
    }
}
