package dev.layercast.tools.loopback;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.status.Status;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.rx.Figures;
import dev.layercast.tools.tx.Emission;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a loopback went, and the layers that missed their pass mark. */
record Verdict(Kind kind, List<LayerCount> failed) {
    enum Kind {
        PASS,
        FAIL,
        NO_SIGNAL,
        HOST_TOO_SLOW;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A slow host excuses lost packets only, and only in layers that it can have cost any.
     *
     * @param starved those layers: all if samples were lost, or LP if the receiver only shed it
     */
    static Verdict of(boolean hasLocked, List<LayerCount> layers, PassMark mark, Set<Priority> starved) {
        List<LayerCount> failed =
                layers.stream().filter(layer -> !layer.meets(mark)).toList();
        if (!hasLocked) {
            return new Verdict(Kind.NO_SIGNAL, failed);
        } else if (failed.isEmpty()) {
            return new Verdict(Kind.PASS, failed);
        }
        boolean isExcused = failed.stream().allMatch(layer -> !layer.isCorrupt() && starved.contains(layer.layer()));
        return new Verdict(isExcused ? Kind.HOST_TOO_SLOW : Kind.FAIL, failed);
    }

    /** Of one run of the receiver. */
    static Verdict of(Figures last, PassMark mark, boolean hadUnderruns) {
        Status status = last.status();
        List<LayerCount> layers = last.layers().stream()
                .map(layer -> LayerCount.of(
                        layer.layer(),
                        layer.sent().orElse(0),
                        layer.correct(),
                        layer.repeated(),
                        layer.wrongUnflagged()))
                .toList();
        Set<Priority> starved = hadUnderruns || status.samplesDropped() > 0
                ? Set.of(Priority.values())
                : status.wasOverloaded() ? Set.of(Priority.LP) : Set.of();
        return of(status.hasLocked(), layers, mark, starved);
    }

    int exitStatus() {
        return switch (kind) {
            case PASS -> ExitStatus.DONE;
            case NO_SIGNAL -> ExitStatus.NO_SIGNAL;
            case FAIL, HOST_TOO_SLOW -> ExitStatus.FAILED;
        };
    }

    /** The line that says what went wrong, where the receiver has not. */
    Optional<String> complaint() {
        String losses = failed.stream().map(LayerCount::toString).collect(Collectors.joining("; "));
        return switch (kind) {
            case PASS, NO_SIGNAL -> Optional.empty();
            case FAIL -> Optional.of("layercast: the loopback failed: " + losses);
            case HOST_TOO_SLOW ->
                Optional.of("layercast: the host was too slow to judge the link: " + losses
                        + "; close other programs, or lower --bandwidth or --sample-rate");
        };
    }

    /** {@code verdict} is null for a run that was cut short, or is still going. */
    static void write(JsonGenerator json, @Nullable Verdict verdict, PassMark mark, Emission signal, Instant start)
            throws IOException {
        json.writeStringField("verdict", verdict == null ? null : verdict.kind.toString());
        json.writeArrayFieldStart("failed_layers");
        for (LayerCount layer : verdict == null ? List.<LayerCount>of() : verdict.failed) {
            json.writeString(layer.layer().key());
        }
        json.writeEndArray();
        json.writeObjectFieldStart("max_per");
        for (Priority layer : signal.layers()) {
            json.writeNumberField(layer.key(), mark.of(layer));
        }
        json.writeEndObject();
        json.writeStringField("date", start.truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
