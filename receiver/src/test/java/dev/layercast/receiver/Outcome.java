package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.status.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;

/** What a receiver made of a source. Making one asserts that no wrong packet left unflagged. */
public record Outcome(
        ReceiverStatus status, Map<Layer, TestPacketChecker> checkers, Map<Layer, ByteArrayOutputStream> streams) {
    public static Outcome of(Capture capture) throws IOException {
        return of(capture.source(), ReceiverSettings.defaults());
    }

    public static Outcome of(SampleSource source, ReceiverSettings settings) throws IOException {
        return of(sinks -> DvbWaveform.pipeline(source, settings, sinks));
    }

    /** From the rows on. */
    public static Outcome of(Signal signal, Iterator<Row> rows, Decoder decoder) throws IOException {
        var settings = ReceiverSettings.defaults().withDecoder(decoder).withEstimator(Estimator.WIENER);
        return of(sinks -> DvbWaveform.pipeline(signal, rows, settings, sinks));
    }

    public static Outcome of(Function<Map<Layer, PacketSink>, Pipeline> build) throws IOException {
        Map<Layer, TestPacketChecker> checkers = new EnumMap<>(Layer.class);
        Map<Layer, ByteArrayOutputStream> streams = new EnumMap<>(Layer.class);
        for (Layer layer : Layer.values()) {
            var stream = new ByteArrayOutputStream();
            streams.put(layer, stream);
            checkers.put(
                    layer,
                    new TestPacketChecker(layer.ordinal(), (packets, count) -> stream.write(packets, 0, 188 * count)));
        }
        Pipeline receiver = build.apply(Map.copyOf(checkers));
        receiver.run();
        checkers.forEach((layer, checker) ->
                assertThat(checker.wrongUnflagged()).as("wrong in %s", layer).isZero());
        return new Outcome(Status.of(receiver.measurements()), checkers, streams);
    }

    public long correct(Layer layer) {
        return checkers.get(layer).correct();
    }

    public String advice() {
        return status.advice().orElse("");
    }

    /** Asserts that all but so many seconds of each layer's packets came, once each and in order. */
    public Outcome lacksAtMost(double lostSeconds, Signal signal, double seconds) {
        assertThat(status.signal()).as(advice()).contains(signal);
        for (Layer layer : signal.layers()) {
            long sent = Capture.sent(signal, layer, seconds);
            assertThat(correct(layer))
                    .as("%s: %s", layer, status)
                    .isBetween(sent - Capture.sent(signal, layer, lostSeconds), sent);
            assertThat(checkers.get(layer).repeated()).isZero();
        }
        return this;
    }

    public Outcome isWhole(Signal signal, double seconds) {
        return lacksAtMost(0, signal, seconds);
    }
}
