package dev.layercast.receiver.status;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says how far the receiver has got, and what to try. */
final class Advice {
    private static final double MUCH_CLIPPING = 0.01;
    private static final double MANY_ERRORS = 0.01;
    /** Fading can cost a layer this much over the Gaussian channel. */
    private static final double FADING_DB = 5;
    /** The TPS needs five frames at the most, once the C/N allows. */
    private static final double TPS_SYMBOLS = 6 * 68;

    private Advice() {}

    static Optional<String> of(
            LockState state, Measurements measured, Map<Layer, Status.LayerCounts> layers, boolean ended) {
        String advice =
                switch (state) {
                    case NO_POWER ->
                        measured.input.samples == 0
                                ? "no power: no samples have arrived; check the source"
                                : "no power: the samples are constant; check the source, the gain and the sample format";
                    case NO_OFDM -> noOfdm(measured);
                    case NO_TPS -> noTps(measured);
                    case LOCKED -> locked(measured, layers, ended);
                };
        double clipped = measured.frontEnd.clippedShare;
        if (advice != null && clipped > MUCH_CLIPPING) {
            advice = format(
                            "clipping: %.0f %% of the samples are at full scale, so lower the gain first; ",
                            100 * clipped)
                    + advice;
        }
        return Optional.ofNullable(advice);
    }

    private static String noOfdm(Measurements measured) {
        if (measured.channel.lock != null) {
            return "the signal has gone, and is being looked for; check the antenna and the transmitter";
        }
        Mode mode = measured.frontEnd.withoutPilots;
        if (mode != null) {
            return "OFDM with the timing of " + mode + ", but not the pilots of DVB-T or DVB-SH: it may be DVB-T2, or"
                    + " off-centre; check the frequency and the offset";
        }
        return format(
                "no OFDM signal found in the samples; check the sample rate (taken as %.5g Msps), the sample format,"
                        + " the frequency, the antenna and the gain",
                measured.input.rateHz / 1e6);
    }

    private static String noTps(Measurements measured) {
        Signal unwanted = measured.channel.unwanted;
        if (unwanted != null) {
            return "found " + unwanted + ", but another standard was asked for; leave --standard out";
        }
        Mode mode = Objects.requireNonNull(measured.frontEnd.lastMode);
        double neededSeconds = TPS_SYMBOLS * mode.symbolSeconds();
        if (measured.input.samples < neededSeconds * measured.input.rateHz) {
            return format(
                    "OFDM (%s) but no TPS yet; reading it takes up to %.2f s of signal, so give it more",
                    mode, neededSeconds);
        }
        return format(
                "OFDM (%s) but no TPS, at a C/N of %.1f dB; improve the antenna or the gain, or give it a longer unbroken signal",
                mode, measured.channel.cnDb);
    }

    private static @Nullable String locked(
            Measurements measured, Map<Layer, Status.LayerCounts> layers, boolean ended) {
        Signal signal = Objects.requireNonNull(measured.channel.lock).signal();
        if (measured.input.shedding == Shedding.LP && signal.layers().size() > 1) {
            return "the processor cannot keep up, so LP is not decoded; close other programs or lower the sample rate";
        }
        for (Layer layer : signal.layers()) {
            Status.LayerCounts counts = Objects.requireNonNull(layers.get(layer));
            if (counts.erroredShare() > MANY_ERRORS || (counts.packets() == 0 && (ended || counts.marginDb() < 0))) {
                return failing(layer, counts, measured);
            }
        }
        return null;
    }

    private static String failing(Layer layer, Status.LayerCounts counts, Measurements measured) {
        double cnDb = measured.channel.cnDb;
        if (counts.marginDb() < 0) {
            return format(
                    "C/N too low for %s by %.1f dB (%.1f dB, needs %.1f); improve the antenna or the gain, or transmit"
                            + " at a lower code rate",
                    layer.name(), -counts.marginDb(), cnDb, cnDb - counts.marginDb());
        }
        if (counts.packets() == 0) {
            return "the signal ended before a block of " + layer.name() + " had left the interleaver; give it more";
        }
        if (measured.hasShedLp && (layer == Layer.LP || measured.input.dropped > 0)) {
            return format(
                    "%s lost %.0f %% of its packets because the processor could not keep up; close other programs or lower the sample rate",
                    layer.name(), 100 * counts.erroredShare());
        }
        String cure = counts.marginDb() < FADING_DB && measured.input.dropped == 0
                ? "echoes and fading need more, so improve the antenna or the gain"
                : "look for lost samples, deep fades or interference";
        return format(
                "%s loses %.0f %% of its packets at %.1f dB above its Gaussian threshold; %s",
                layer.name(), 100 * counts.erroredShare(), counts.marginDb(), cure);
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
