package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.io.ts.TestPacketChecker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** What a receiver made of a source. Making one asserts that no wrong packet left unflagged. */
record Outcome(
        ReceiverStatus status, Map<Layer, TestPacketChecker> checkers, Map<Layer, ByteArrayOutputStream> streams) {
    static Outcome of(Capture capture) throws IOException {
        return of(capture.source(), ReceiverSettings.defaults());
    }

    static Outcome of(SampleSource source, ReceiverSettings settings) throws IOException {
        Map<Layer, TestPacketChecker> checkers = new EnumMap<>(Layer.class);
        Map<Layer, ByteArrayOutputStream> streams = new EnumMap<>(Layer.class);
        for (Layer layer : Layer.values()) {
            var stream = new ByteArrayOutputStream();
            streams.put(layer, stream);
            checkers.put(
                    layer,
                    new TestPacketChecker(layer.ordinal(), (packets, count) -> stream.write(packets, 0, 188 * count)));
        }
        var receiver = new Receiver(source, settings, Map.<Layer, PacketSink>copyOf(checkers));
        receiver.run();
        checkers.forEach((layer, checker) ->
                assertThat(checker.wrongUnflagged()).as("wrong in %s", layer).isZero());
        return new Outcome(receiver.status(), checkers, streams);
    }

    long correct(Layer layer) {
        return checkers.get(layer).correct();
    }

    String advice() {
        return status.advice().orElse("");
    }

    /** Asserts that all but so many seconds of each layer's packets came, once each and in order. */
    Outcome lacksAtMost(double lostSeconds, Signal signal, double seconds) {
        assertThat(status.signal()).as(advice()).contains(signal);
        for (Layer layer : signal.layers()) {
            long sent = Capture.sent(signal, layer, seconds);
            assertThat(correct(layer))
                    .as("%s: %s", layer, status)
                    .isBetween(sent - Capture.sent(signal, layer, lostSeconds), sent);
            assertThat(checkers.get(layer).stepsBack()).isZero();
        }
        return this;
    }

    Outcome isWhole(Signal signal, double seconds) {
        return lacksAtMost(0, signal, seconds);
    }
}
