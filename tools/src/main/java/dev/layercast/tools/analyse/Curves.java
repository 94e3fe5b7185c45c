package dev.layercast.tools.analyse;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.standards.Codings;
import dev.layercast.tools.rx.Excerpt;
import dev.layercast.tools.sim.engine.Curve;
import dev.layercast.tools.sim.engine.Point;
import dev.layercast.tools.sim.engine.Series;
import dev.layercast.tools.sim.engine.SnrRange;
import dev.layercast.tools.sim.engine.Trial;
import dev.layercast.tools.sim.output.PacketPoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The curves of an analysis: each recording through each decoder and each estimator. */
record Curves(
        List<Decoder> decoders,
        List<EstimatorChoice> estimators,
        Excerpt wanted,
        @Nullable SnrRange range) {
    /** Those of one recording. Without a survey, or where its standard lacks the choice, a curve is only a placeholder. */
    List<Curve> of(RecordingFile file, @Nullable Survey survey, Consumer<String> notes) {
        var curves = new ArrayList<Curve>();
        var refusals = new ArrayList<String>();
        for (Decoder decoder : decoders) {
            for (EstimatorChoice estimator : estimators) {
                Trial trial = new RecordingTrial.Absent();
                if (survey != null) {
                    Optional<String> refusal = Codings.refusal(survey.standard(), decoder, estimator.builtIn());
                    refusal.ifPresent(refusals::add);
                    trial = refusal.isPresent() ? trial : trial(file, survey, decoder, estimator);
                }
                var options = new LinkedHashMap<String, String>();
                options.put("input", file.path());
                options.put("decoder", decoder.toString());
                options.put("estimator", estimator.label());
                curves.add(new Curve(options, trial));
            }
        }
        refusals.stream().distinct().forEach(refusal -> notes.accept(file.path() + ": left out, since " + refusal));
        return curves;
    }

    /** The points that counted something. */
    static List<PacketPoint> points(List<Series> all) {
        var points = new ArrayList<PacketPoint>();
        for (Series series : all) {
            var trial = (RecordingTrial) series.curve().link();
            for (Point point : series.points()) {
                Counts counts = point.counts();
                double cnDb = trial.cnDb(point.snrDb());
                if (!Double.isNaN(cnDb)) {
                    points.add(new PacketPoint(
                            series.options(),
                            series.layer(),
                            trial.survey().standard(),
                            cnDb,
                            counts.blocks(),
                            counts.blocks() - counts.blockErrors(),
                            counts.ber()));
                }
            }
        }
        return points;
    }

    private Trial trial(RecordingFile file, Survey survey, Decoder decoder, EstimatorChoice estimator) {
        return new RecordingTrial(
                file.absolute(),
                new Excerpt(wanted.start(), wanted.seconds(), survey.originSeconds()),
                survey,
                decoder,
                estimator,
                RecordingTrial.asRecordedDb(survey, range));
    }
}
