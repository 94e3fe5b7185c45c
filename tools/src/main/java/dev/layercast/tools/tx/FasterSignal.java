package dev.layercast.tools.tx;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.Transmitter;
import dev.layercast.tools.cli.SignalOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the smallest change of options after which a layer carries a stream that was too fast for it. */
final class FasterSignal {
    /** The rate was measured over a part of the stream. */
    private static final double MARGIN = 1.05;

    private final Signal now;
    private final Layer layer;

    private FasterSignal(Signal now, Layer layer) {
        this.now = now;
        this.layer = layer;
    }

    /** The cure, in words. Hierarchy is given up only if LP is not {@code inUse}. */
    static String advice(Signal now, Layer layer, double bitRate, boolean lpInUse) {
        var search = new FasterSignal(now, layer);
        String encode = slowerStream(Transmitter.bitRate(now, layer));
        return Stream.of(now.hierarchy(), lpInUse ? now.hierarchy() : Hierarchy.NONE)
                .flatMap(hierarchy -> search.candidates(hierarchy).stream())
                .filter(signal -> Transmitter.bitRate(signal, layer) >= MARGIN * bitRate)
                .min(Comparator.comparing((Signal signal) -> signal.standard() != now.standard())
                        .thenComparing(signal -> signal.bandwidth() != now.bandwidth())
                        .thenComparing(signal -> search.changes(signal).size())
                        .thenComparing(signal -> signal.hierarchy() != now.hierarchy())
                        .thenComparing(signal -> Transmitter.bitRate(signal, layer)))
                .map(signal -> String.format(
                        Locale.ROOT,
                        "use %s (%.3f Mbit/s), or %s",
                        String.join(" ", search.changes(signal)),
                        Transmitter.bitRate(signal, layer) / 1e6,
                        encode))
                .orElse("no setting carries that, so " + encode);
    }

    /** The cure that leaves a layer of this bit rate as it is. */
    static String slowerStream(double layerBitRate) {
        return String.format(
                Locale.ROOT,
                "encode it at a lower rate (ffmpeg -b:v %1$.0fk -maxrate %1$.0fk -bufsize %1$.0fk)",
                0.7 * layerBitRate / 1e3);
    }

    private List<Signal> candidates(Hierarchy hierarchy) {
        var all = new ArrayList<Signal>();
        for (Standard standard : Standard.values()) {
            for (Modulation modulation : Modulation.values()) {
                boolean exists = modulation == Modulation.QAM64
                        ? standard == Standard.DVB_T
                        : modulation == Modulation.QAM16 || hierarchy == Hierarchy.NONE;
                for (CodeRate rate : CodeRate.values()) {
                    if (exists && rate.isIn(standard)) {
                        addTimings(all, standard, modulation, hierarchy, rate);
                    }
                }
            }
        }
        return all;
    }

    private void addTimings(
            List<Signal> all, Standard standard, Modulation modulation, Hierarchy hierarchy, CodeRate rate) {
        boolean isT = standard == Standard.DVB_T;
        CodeRate other = layer == Layer.LP ? now.hpRate() : Objects.requireNonNullElse(now.lpRate(), rate);
        other = other.isIn(standard) ? other : CodeRate.R2_3;
        for (Bandwidth bandwidth : Bandwidth.values()) {
            if (bandwidth.isAmateur() && !now.bandwidth().isAmateur()) {
                continue;
            }
            for (Guard guard : Guard.values()) {
                all.add(new Signal(
                        standard,
                        bandwidth,
                        isT && now.fft() == FftSize.K1 ? FftSize.K2 : now.fft(),
                        guard,
                        modulation,
                        hierarchy,
                        layer == Layer.HP ? rate : other,
                        hierarchy == Hierarchy.NONE ? null : layer == Layer.LP ? rate : other,
                        isT ? InterleaverProfile.NONE : now.interleaver()));
            }
        }
    }

    private List<String> changes(Signal to) {
        var options = new ArrayList<String>();
        SignalOptions.addIfOther(options, "--standard", to.standard(), now.standard());
        SignalOptions.addIfOther(options, "--bandwidth", to.bandwidth(), now.bandwidth());
        SignalOptions.addIfOther(options, "--fft", to.fft(), now.fft());
        SignalOptions.addIfOther(options, "--guard", to.guard(), now.guard());
        SignalOptions.addIfOther(options, "--modulation", to.modulation(), now.modulation());
        // QPSK implied that there was no hierarchy, and the other modulations do not.
        boolean wasImplied = now.modulation() == Modulation.QPSK && to.modulation() != Modulation.QPSK;
        SignalOptions.addIfOther(options, "--alpha", to.hierarchy(), wasImplied ? null : now.hierarchy());
        SignalOptions.addIfOther(options, "--hp-rate", to.hpRate(), now.hpRate());
        SignalOptions.addIfOther(options, "--lp-rate", to.lpRate(), now.lpRate());
        return options;
    }
}
