package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.HackRfSink;
import dev.layercast.io.hackrf.HackRfSource;
import dev.layercast.io.hackrf.Shortfalls;
import java.util.Optional;

/** What a board has to say when its stream has ended. */
public final class RadioNotes {
    private RadioNotes() {}

    public static String closing(HackRfSource radio) {
        return radio.name() + ": " + radio.gain() + "; " + counted(radio.overruns(), "overruns");
    }

    public static String closing(HackRfSink radio) {
        return radio.name() + ": switched off; " + counted(radio.underruns(), "underruns");
    }

    private static String counted(Optional<Shortfalls> counters, String kind) {
        if (counters.isEmpty()) {
            return kind + " not counted";
        } else if (counters.get().count() == 0) {
            return "no " + kind;
        }
        return kind + " " + counters.get().count() + ", the longest "
                + counters.get().longestSamples()
                + " samples; close other programs, give the board its own USB bus or lower --sample-rate";
    }
}
