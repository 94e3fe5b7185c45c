package dev.layercast.receiver.status;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Trouble;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says how far the receiver has got, what the evidence shows, and what to try. */
final class Advice {
    /** The TPS needs five frames at the most, once the C/N allows. */
    private static final double TPS_SYMBOLS = 6 * 68;

    private final Measurements measured;
    private final Evidence evidence;
    private final List<Trouble> troubles;

    Advice(Measurements measured, Evidence evidence, List<Trouble> troubles) {
        this.measured = measured;
        this.evidence = evidence;
        this.troubles = troubles;
    }

    /** Empty while every layer decodes. */
    Optional<String> in(LockState state) {
        if (troubles.contains(Trouble.OVERLOAD)) {
            return Optional.of(overload());
        }
        String advice =
                switch (state) {
                    case NO_POWER -> noPower();
                    case NO_OFDM ->
                        measured.channel.hasLocked()
                                ? gone()
                                : Optional.ofNullable(measured.channel.waveform)
                                        .map(this::noBeacon)
                                        .orElseGet(this::noOfdm);
                    case NO_TPS -> noTps();
                    case LOCKED -> locked();
                };
        return Optional.ofNullable(advice).map(text -> inputFault() + text);
    }

    /** What is wrong with the samples themselves comes before all else. */
    private String inputFault() {
        if (troubles.contains(Trouble.FORMAT)) {
            return "the samples look like another format, such as signed bytes read as unsigned, so check --format first; ";
        }
        return troubles.contains(Trouble.CLIPPING)
                ? format(
                        "clipping: %.0f %% of the samples are at full scale, so lower the gain first; ",
                        100 * evidence.clippedShare())
                : "";
    }

    private String overload() {
        Sums sums = evidence.overloadSums();
        String losses = evidence.layers().stream()
                .filter(layer -> sums.lost(layer) > 0)
                .map(layer ->
                        format("%s loses %.0f %% of its packets", layer.name(), 100 * Evidence.lostShare(sums, layer)))
                .collect(Collectors.joining(" and "));
        boolean drops = sums.get(Quantity.DROPPED_IN_OVERLOAD) > 0;
        return "overload: the processor cannot keep up, so " + (drops ? "samples are dropped" : "LP is not decoded")
                + (losses.isEmpty() ? "" : ": " + losses) + "; close other programs or lower the sample rate";
    }

    private String noPower() {
        return measured.input.samples == 0
                ? "no power: no samples have arrived; check the source"
                : "no power: the samples are constant; check the source, the gain and the sample format";
    }

    private String gone() {
        return troubles.contains(Trouble.SAMPLES_LOST)
                ? cause(Trouble.SAMPLES_LOST)
                : "the signal has gone" + (measured.ended ? "" : ", and is being looked for")
                        + "; check the antenna and the transmitter";
    }

    private String noBeacon(String waveform) {
        return format(
                "no %s signal found in the samples; check --waveform, the sample rate (taken as %.5g Msps), the sample format, the frequency, the antenna and the gain",
                waveform, measured.input.rateHz / 1e6);
    }

    private String noOfdm() {
        FrontEndReadings frontEnd = measured.frontEnd;
        Mode otherGuard = frontEnd.withOtherGuard;
        if (otherGuard != null) {
            return "OFDM with a guard interval of " + otherGuard.guard()
                    + ", but another was asked for; leave --guard out";
        }
        Mode mode = frontEnd.withoutPilots;
        if (mode != null && frontEnd.isSearchNarrowed) {
            return "OFDM, but not in the mode that was asked for; leave --bandwidth and --fft out";
        }
        if (mode != null && !troubles.contains(Trouble.NARROW_INTERFERER)) {
            return "OFDM with the timing of " + mode
                    + ", but not the pilots of DVB-T or DVB-SH: it may be DVB-T2, off-centre, or in very fast fading; check the frequency and the offset";
        }
        Bandwidth widest = frontEnd.bandwidths.stream()
                .max(Comparator.comparingDouble(Bandwidth::nominalHz))
                .orElse(Bandwidth.MHZ_8);
        String limit = frontEnd.isSearchNarrowed
                ? "; only the mode that was asked for was searched"
                : widest.nominalHz() < Bandwidth.MHZ_5.nominalHz()
                        ? "; this rate holds no signal wider than " + widest.title()
                        : "";
        return format(
                "no OFDM signal found in the samples%s; check the sample rate (taken as %.5g Msps), the sample format, the frequency, the antenna and the gain%s",
                troubles.contains(Trouble.NARROW_INTERFERER)
                        ? format(", only a narrow one at %+.0f kHz", interfererKhz())
                        : "",
                measured.input.rateHz / 1e6,
                limit);
    }

    private String noTps() {
        Signal unwanted = measured.channel.unwanted;
        if (unwanted != null) {
            return "found " + unwanted + ", but another standard was asked for; leave --standard out";
        }
        Mode mode = Objects.requireNonNull(measured.frontEnd.lastMode);
        double neededSeconds = TPS_SYMBOLS * mode.symbolSeconds();
        if (measured.total().get(Quantity.TRACKED_SECONDS) < neededSeconds && !troubles.contains(Trouble.DOPPLER)) {
            return format(
                    "OFDM (%s) but no TPS yet; reading it takes up to %.2f s of signal, so give it more",
                    mode, neededSeconds);
        }
        return "OFDM (" + mode + ") but no TPS" + atCn() + "; "
                + firstCause().orElse("give it a longer unbroken signal");
    }

    private @Nullable String locked() {
        if (evidence.isGone()) {
            return gone();
        }
        Priority layer = evidence.failingLayer();
        for (Priority each : evidence.layers()) {
            if (layer == null && measured.packets(each).packets == 0) {
                if (evidence.sums().cnDb() < evidence.neededCnDb(each)) {
                    return tooWeak(each, evidence.sums().cnDb());
                } else if (measured.ended) {
                    return "the signal ended before a block of " + each.name()
                            + " had left the interleaver; give it more";
                }
            }
        }
        return layer == null ? null : failing(layer);
    }

    private String failing(Priority layer) {
        double cnDb = evidence.sums().cnDb();
        double neededDb = evidence.neededCnDb(layer);
        if (!troubles.isEmpty()
                && troubles.get(0) == Trouble.LOW_CN
                && Math.min(cnDb, evidence.lowestCnDb()) < neededDb) {
            return tooWeak(layer, cnDb < neededDb ? cnDb : evidence.lowestCnDb());
        }
        String loss = format(
                "%s loses %.0f %% of its packets", layer.name(), 100 * Evidence.lostShare(evidence.sums(), layer));
        if (troubles.equals(List.of(Trouble.LOW_CN))) {
            return format(
                    "%s at %.1f dB above its Gaussian threshold; %simprove the antenna or the gain",
                    loss, cnDb - neededDb, evidence.isFading() ? "echoes and fading need more, so " : "");
        }
        return loss
                + firstCause()
                        .map(cause -> ": " + cause)
                        .orElse(
                                troubles.isEmpty()
                                        ? atCn() + ", and the measurements show no cause; the dashboard or --log may"
                                        : "");
    }

    private String tooWeak(Priority layer, double cnDb) {
        double neededDb = evidence.neededCnDb(layer);
        return format(
                "C/N too low for %s by %.1f dB (%.1f dB, needs %.1f); improve the antenna or the gain%s",
                layer.name(),
                neededDb - cnDb,
                cnDb,
                neededDb,
                measured.channel.waveform == null ? ", or transmit at a lower code rate" : "");
    }

    private Optional<String> firstCause() {
        return troubles.stream()
                .map(this::cause)
                .filter(cause -> !cause.isEmpty())
                .findFirst();
    }

    private String cause(Trouble trouble) {
        Sums sums = evidence.sums();
        return switch (trouble) {
            case OVERLOAD, CLIPPING, FORMAT -> "";
            case SAMPLES_LOST ->
                "the source has lost samples; check the cable, the USB port and the disk, or lower the sample rate";
            case SIGNAL_GONE ->
                format(
                        "the signal was gone for %.2f s; check the antenna and the transmitter, and that the source loses no samples",
                        evidence.carrying().get(Quantity.OUTAGE_SECONDS));
            case BURSTS ->
                format(
                        "bursts of noise hit %.0f %% of the symbols; look for a switching supply, a motor or a radar, or transmit DVB-SH with a time interleaver",
                        100 * sums.ratio(Quantity.BURST_SECONDS, Quantity.TRACKED_SECONDS));
            case NARROW_INTERFERER ->
                format("a narrow interferer lies at %+.0f kHz; filter it out, or change the channel", interfererKhz());
            case DOPPLER ->
                (sums.doppler().isBeyondLimit()
                                ? format(
                                        "the Doppler shift is over the %.0f Hz that this mode can measure",
                                        sums.doppler().limitHz())
                                : format(
                                        "a Doppler shift of %.0f Hz makes the carriers interfere",
                                        sums.doppler().hz()))
                        + "; slow down, or transmit with a smaller FFT";
            case LONG_ECHO ->
                "an echo lies outside the guard interval; aim the antenna away from it, or transmit with a longer guard or a larger FFT";
            case LOW_CN -> "the signal is too weak; improve the antenna or the gain";
        };
    }

    private String atCn() {
        return Double.isFinite(evidence.sums().cnDb())
                ? format(" at a C/N of %.1f dB", evidence.sums().cnDb())
                : "";
    }

    private double interfererKhz() {
        return evidence.sums().ratio(Quantity.INTERFERER_HZ, Quantity.INTERFERER_SECONDS) / 1e3;
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
