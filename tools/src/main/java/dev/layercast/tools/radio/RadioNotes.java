package dev.layercast.tools.radio;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.hackrf.HackRfSource;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Shortfalls;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a radio has to say. */
public final class RadioNotes {
    /** A radio rounds a gain to its own steps, which are no coarser than this. */
    private static final double GAIN_STEP_DB = 1;

    private RadioNotes() {}

    public static String closing(RadioSource radio) {
        String notes = radio.name() + ": " + radio.gain() + "; " + counted(radio.overruns(), "overruns");
        // usb4java cannot ask WinUSB for raw I/O, without which it passes on one transfer at a time.
        boolean isWinUsb =
                radio instanceof HackRfSource && System.getProperty("os.name").startsWith("Windows");
        return isWinUsb && hasAny(radio.overruns()) ? notes + ", or name it soapy:driver=hackrf" : notes;
    }

    public static String closing(RadioSink radio) {
        return radio.name() + ": switched off; " + counted(radio.underruns(), "underruns");
    }

    /** A note, if the radio's gain has stopped rising below what was asked for. */
    public static Optional<String> cappedGain(RadioSink radio, OptionalDouble wantedDb) {
        return wantedDb.isPresent() && radio.gainDb() <= wantedDb.getAsDouble() - GAIN_STEP_DB
                ? Optional.of(
                        radio.name() + ": its transmit gain stops rising at " + Numbers.plain(radio.gainDb()) + " dB")
                : Optional.empty();
    }

    public static boolean hasAny(Optional<Shortfalls> counters) {
        return counters.isPresent() && counters.get().count() > 0;
    }

    private static String counted(Optional<Shortfalls> counters, String kind) {
        if (counters.isEmpty()) {
            return kind + " not counted";
        } else if (counters.get().count() == 0) {
            return "no " + kind;
        }
        long longest = counters.get().longestSamples();
        return kind + " " + counters.get().count() + (longest == 0 ? "" : ", the longest " + longest + " samples")
                + "; close other programs, give the radio its own USB bus or lower its sample rate";
    }
}
