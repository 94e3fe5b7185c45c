package dev.layercast.tools.rx;

import dev.layercast.io.programme.ProgrammeTables;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.status.Scope;
import dev.layercast.receiver.status.Status;
import dev.layercast.tools.rx.Figures.LayerFigures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the {@link Figures} of a receiver, with its times counted from when this was made. Any thread may ask. */
final class Tally {
    private final Scope scope;
    private final Map<Priority, TestPacketChecker> checkers;
    private final Map<Priority, NullCounter> nulls;
    private final Map<Priority, ProgrammeTables> tables;
    private final Map<Priority, LongSupplier> sent;
    private final Figures.Setup setup;
    private final double startCpuSeconds = cpuSeconds();
    private final long startNanos = System.nanoTime();
    private volatile @Nullable Status latestLocked;

    /** {@code checkers}, {@code nulls} and {@code tables} have every layer, and {@code sent} those of a loopback. */
    Tally(
            Figures.Setup setup,
            Scope scope,
            Map<Priority, TestPacketChecker> checkers,
            Map<Priority, NullCounter> nulls,
            Map<Priority, ProgrammeTables> tables,
            Map<Priority, LongSupplier> sent) {
        this.scope = scope;
        this.checkers = checkers;
        this.sent = sent;
        this.nulls = nulls;
        this.tables = tables;
        this.setup = setup;
    }

    Figures figures() {
        long[] nullCounts = Stream.of(Priority.values())
                .mapToLong(layer -> Objects.requireNonNull(nulls.get(layer)).nulls())
                .toArray();
        Status status = scope.status();
        latestLocked = status.hasLocked() ? status : null;
        var layers = new ArrayList<LayerFigures>();
        checkers.forEach((layer, checker) -> {
            LongSupplier packetsSent = sent.get(layer);
            // A signal may have had an LP layer before it changed.
            if (layer == Priority.HP
                    || packetsSent != null
                    || Double.isFinite(Figures.bitRate(status, layer))
                    || status.layer(layer).packets() > 0) {
                OptionalLong count =
                        packetsSent == null ? OptionalLong.empty() : OptionalLong.of(packetsSent.getAsLong());
                layers.add(new LayerFigures(
                        layer,
                        count,
                        nullCounts[layer.ordinal()],
                        checker.correct(),
                        checker.wrongUnflagged(),
                        checker.repeated(),
                        Objects.requireNonNull(tables.get(layer)).programmes()));
            }
        });
        return new Figures(
                setup, status, layers, (System.nanoTime() - startNanos) / 1e9, cpuSeconds() - startCpuSeconds);
    }

    /** A count that changes whenever the receiver takes in samples or gives out packets. */
    long workDone() {
        Status status = scope.status();
        return Math.round(1e6 * status.signalSeconds())
                + Stream.of(Priority.values())
                        .mapToLong(layer -> status.layer(layer).packets())
                        .sum();
    }

    /** It is asked at every write, so it takes a status of its own only until {@link #figures} has seen the signal. */
    double bitRate(Priority layer) {
        Status status = Objects.requireNonNullElseGet(latestLocked, scope::status);
        return DoubleStream.of(
                        Figures.bitRate(status, layer),
                        Figures.bitRate(status, Priority.HP),
                        Transmitter.bitRate(Signal.DEFAULT, Layer.HP))
                .filter(Double::isFinite)
                .findFirst()
                .orElseThrow();
    }

    private static double cpuSeconds() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(Duration::toNanos)
                .map(nanos -> nanos / 1e9)
                .orElse(Double.NaN);
    }
}
