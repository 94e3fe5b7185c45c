package dev.layercast.tools.analyse;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.MergedGaps;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.study.AddedNoise;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.rx.Excerpt;
import dev.layercast.tools.sim.engine.SnrRange;
import dev.layercast.tools.sim.engine.Trial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One recording through one decoder and one estimator. Its blocks are packets, and its bits those that were compared
 * before decoding. No noise can raise the C/N, so the lowest point at or above the recording's own takes it as it is, and
 * the higher ones count nothing.
 *
 * @param asRecordedDb that point, or infinity
 */
record RecordingTrial(
        RecordingFile file,
        Excerpt excerpt,
        Survey survey,
        Decoder decoder,
        EstimatorChoice estimator,
        double asRecordedDb)
        implements Trial {
    /** A curve that cannot be run, and holds its place in the checkpoint for a later try. */
    record Absent() implements Trial {
        @Override
        public List<Priority> layers() {
            return List.of();
        }

        @Override
        public Map<Priority, Counts> count(double snrDb, long seed) {
            return Map.of();
        }
    }

    /** Without a range there is one point, which takes the recording as it is. */
    static double asRecordedDb(Survey survey, @Nullable SnrRange range) {
        return range == null
                ? 0
                : IntStream.range(0, range.points())
                        .mapToDouble(range::db)
                        .filter(db -> db >= survey.cnDb())
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public List<Priority> layers() {
        return Priority.of(survey.layers().size());
    }

    /** The total C/N of a point; NaN if it counts nothing. */
    double cnDb(double pointDb) {
        if (pointDb < asRecordedDb) {
            return pointDb;
        }
        return pointDb > asRecordedDb ? Double.NaN : survey.cnDb();
    }

    @Override
    public Map<Priority, Counts> count(double pointDb, long seed) {
        try {
            Sums total = pointDb > asRecordedDb ? new Sums() : receive(pointDb, seed);
            Map<Priority, Counts> counts = new EnumMap<>(Priority.class);
            for (int i = 0; i < layers().size(); i++) {
                counts.put(layers().get(i), counts(total, Layer.values()[i]));
            }
            return counts;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Sums receive(double pointDb, long seed) throws IOException {
        Plugin plugin = estimator.plugin();
        try (SampleInput input = file.open(note -> {});
                Plugin.Loaded own = plugin == null ? null : plugin.load()) {
            ReceiverSettings settings = file.settings()
                    .withOffsetHz(input.offsetHz())
                    .withDecoder(decoder)
                    .withEstimator(estimator.builtIn())
                    .withThreads(1);
            SampleSource samples = new MergedGaps(excerpt.samples(input));
            return Pass.run(
                            pointDb < asRecordedDb
                                    ? new AddedNoise(samples, survey.noisePerHz(pointDb), seed)
                                    : samples,
                            own == null ? settings : settings.withChannelEstimator(own),
                            excerpt.counted(),
                            measurements -> {})
                    .total();
        }
    }

    /** A receiver that locks late, or never, has lost the packets that it did not know of. */
    private Counts counts(Sums total, Layer layer) {
        Survey.Packets due = survey.layers().get(layer.ordinal());
        long seen = total.expected(layer);
        long expected = seen > 0 && seen >= due.expected() - due.leeway() ? seen : due.expected();
        return new Counts(
                Math.round(total.get(Quantity.HP_RAW_BITS.of(layer))),
                Math.round(total.get(Quantity.HP_RAW_ERRORS.of(layer))),
                0,
                expected,
                Math.max(0, expected - total.good(layer)),
                List.of());
    }
}
