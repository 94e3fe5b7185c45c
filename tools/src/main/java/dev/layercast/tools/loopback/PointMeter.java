package dev.layercast.tools.loopback;

import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Recorded;
import dev.layercast.io.flow.Spool;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Receiver;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.cli.Interruption;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.radio.RadioNotes;
import dev.layercast.tools.tx.Payload;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Measures the points of a sweep. It keeps what the radio hears and decodes it afterwards, with the radios off, so that
 * the receiver sheds nothing however long it takes over a weak signal.
 */
final class PointMeter implements Closeable {
    /** A converter of 8 bits goes no higher. */
    private static final float FULL_SCALE = 127f / 128;

    private final Bench bench;
    private final ReceiverSettings settings;
    private final double seconds;
    private final Interruption interruption;
    private final Endpoints endpoints;
    private final @Nullable String record;
    private final AtomicLong workDone = new AtomicLong();
    private @Nullable SampleSink recording;
    private @Nullable RadioLoop latest;
    private long endNanos;

    /** Each point has {@code seconds} of test packets. {@code record} names a recording for all of them, if one is wanted. */
    PointMeter(
            Bench bench,
            ReceiverSettings settings,
            double seconds,
            Interruption interruption,
            Endpoints endpoints,
            @Nullable String record) {
        this.bench = bench;
        this.settings = settings;
        this.seconds = seconds;
        this.interruption = interruption;
        this.endpoints = endpoints;
        this.record = record;
    }

    /** The radios as they were at the latest point. */
    Optional<RadioLoop> latest() {
        return Optional.ofNullable(latest);
    }

    /** Empty if the user interrupts it. */
    Optional<Measurement> measure(Steps.Step step) throws IOException {
        Map<Priority, Payload> payloads = Bench.testPackets(bench.emission(), seconds);
        double leadSeconds = Bench.SETTLING_SECONDS + bench.emission().radioLeadSeconds();
        try (RadioLoop loop = bench.open(payloads, step.channel(), step.gainDb(), leadSeconds);
                var spool = new Spool(loop.listener().format(), loop.sampleRateHz())) {
            latest = loop;
            interruption.stopWith(loop.listener()::close, workDone::get);
            capture(loop, spool);
            if (!loop.isComplete() || interruption.hasHappened()) {
                return Optional.empty();
            }
            Map<Layer, TestPacketChecker> checkers = new EnumMap<>(Layer.class);
            bench.signal()
                    .layers()
                    .forEach(layer -> checkers.put(
                            layer,
                            new TestPacketChecker(layer.ordinal(), (packets, count) -> workDone.incrementAndGet())));
            var receiver = new Receiver(
                    spool.from(0),
                    settings.withOffsetHz(loop.listener().tuning().offsetHz()),
                    Map.<Layer, PacketSink>copyOf(checkers));
            interruption.stopWith(receiver::stop, workDone::get);
            receiver.run();
            var layers = new ArrayList<LayerCount>();
            checkers.forEach((layer, checker) -> layers.add(LayerCount.of(
                    Priority.of(layer),
                    Objects.requireNonNull(payloads.get(Priority.of(layer))).packets(),
                    checker.correct(),
                    checker.repeated(),
                    checker.wrongUnflagged())));
            return interruption.hasHappened()
                    ? Optional.empty()
                    : Optional.of(new Measurement(
                            loop.sender().gainDb(),
                            loop.listener().gainDb(),
                            step.channel().map(ChannelSettings::cnDb).orElse(Double.POSITIVE_INFINITY),
                            receiver.status(),
                            layers,
                            clippedShare(spool.from(0)),
                            spool.samplesLost() > 0
                                    || RadioNotes.hasAny(loop.sender().underruns())));
        }
    }

    @Override
    public void close() throws IOException {
        if (recording != null) {
            recording.close();
        }
    }

    /** What comes while the gain settles is left out, as it would weigh on the C/N. */
    private void capture(RadioLoop loop, Spool spool) throws IOException {
        boolean isFirst = recording == null;
        if (record != null && isFirst) {
            recording = endpoints.recordingOut(record, loop.asInput()).create();
        }
        float[] iq = new float[1 << 15];
        for (int count = 0; count >= 0 && loop.secondsSent() < Bench.SETTLING_SECONDS; ) {
            count = loop.read(iq);
        }
        if (recording != null && !isFirst) {
            recording.markGap(Math.round((System.nanoTime() - endNanos) / 1e9 * loop.sampleRateHz()));
        }
        spool.fill(recording == null ? loop : new Recorded(loop, recording), Double.POSITIVE_INFINITY);
        endNanos = System.nanoTime();
    }

    private static double clippedShare(SampleSource samples) throws IOException {
        float[] iq = new float[1 << 15];
        long clipped = 0;
        long values = 0;
        for (int count = samples.read(iq); count >= 0; count = samples.read(iq)) {
            for (int i = 0; i < 2 * count; i++) {
                clipped += Math.abs(iq[i]) >= FULL_SCALE ? 1 : 0;
            }
            values += 2L * count;
        }
        return (double) clipped / Math.max(1, values);
    }
}
