package dev.layercast.tools.loopback;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.radio.RadioNotes;
import dev.layercast.tools.radio.Tunings;
import dev.layercast.tools.rx.Report;
import dev.layercast.tools.sim.engine.Point;
import dev.layercast.tools.sim.output.PacketResults;
import dev.layercast.tools.sim.output.RunFolder;
import dev.layercast.tools.sim.output.Tables;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A waterfall measured between two radios, in a folder that is brought up to date after every point. */
final class HardwareSweep {
    static final String RESULTS = "results.csv";

    private final Bench bench;
    private final PassMark mark;
    private final RunFolder folder;
    private final Terminal terminal;
    private final Waterfall waterfall;
    private final Instant start = Instant.now();
    private Optional<RadioLoop> radios = Optional.empty();
    private @Nullable Verdict verdict;

    HardwareSweep(Bench bench, PassMark mark, RunFolder folder, Terminal terminal) {
        this.bench = bench;
        this.mark = mark;
        this.folder = folder;
        this.terminal = terminal;
        waterfall = new Waterfall(bench.signal());
    }

    /** Returns the verdict, unless the user has interrupted it. */
    Optional<Verdict> measure(List<Steps.Step> steps, PointMeter meter) throws IOException {
        for (int i = 0; i < steps.size(); i++) {
            Steps.Step step = steps.get(i);
            terminal.show(List.of(terminal.bar((double) i / steps.size(), "point " + (i + 1) + " of " + steps.size())));
            Optional<Measurement> point = meter.measure(step);
            // The first try may only have been waiting for the compiler.
            point = point.isPresent() && point.get().isSpoilt() && !point.get().clips() ? meter.measure(step) : point;
            if (point.isEmpty()) {
                return Optional.empty();
            }
            radios = meter.latest();
            waterfall.add(point.get());
            terminal.note(point.get().toString());
            save();
            boolean raisesGain =
                    i + 1 < steps.size() && !steps.get(i + 1).gainDb().equals(step.gainDb());
            Optional<String> stop = point.get().clips()
                    ? Optional.of("the receiver clips" + (raisesGain ? ", so the gain is raised no further" : "")
                            + "; add attenuation or lower a gain")
                    : RadioNotes.cappedGain(radios.orElseThrow().sender(), step.gainDb())
                            .filter(any -> raisesGain);
            stop.ifPresent(terminal::note);
            if (stop.isPresent() && raisesGain) {
                break;
            }
        }
        verdict = waterfall.verdict(mark);
        save();
        return Optional.of(verdict);
    }

    /** Adds the simulator's curves, if anything was measured to set beside them. */
    void simulate(SimulatedCurve curve) throws IOException {
        if (waterfall.points().stream().anyMatch(Measurement::isOnCurve)) {
            terminal.show(List.of("simulating the same link, with the radios off"));
            List<LayerCount> layers = waterfall.points().get(0).layers();
            List<List<Point>> curves = layers.parallelStream()
                    .map(layer -> curve.points(layer.layer().ofDvb(), layer.sent()))
                    .toList();
            layers.forEach(layer -> waterfall.addSimulated(layer.layer().ofDvb(), curves.get(layers.indexOf(layer))));
            folder.write("simulated.csv", Tables.csv(waterfall.simulatedResults()));
            save();
        }
    }

    void plot() throws IOException {
        Optional<PacketResults> curves = waterfall.curves();
        if (curves.isPresent()) {
            curves.get().writePlots(folder, bench.signal().toString());
        }
    }

    /** Gives {@code table} the thresholds. */
    void summarise(Consumer<String> table) {
        Tables.text(waterfall.thresholds()).lines().forEach(table);
        if (bench.signal().layers().stream().anyMatch(layer -> Double.isNaN(waterfall.measuredDb(layer)))) {
            terminal.note(
                    "no threshold is given where the points do not enclose the target; widen the range or raise --seconds");
        }
    }

    String report() throws IOException {
        var text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("version", Version.number());
            json.writeStringField("input", bench.radios().toString());
            Report.writeRounded(json, "frequency_hz", Tunings.frequencyHz(bench.samples()), 0);
            json.writeFieldName("signal");
            Report.writeSignal(json, bench.signal(), OptionalInt.empty());
            Verdict.write(json, verdict, mark, bench.emission(), start);
            if (radios.isPresent()) {
                radios.get().writeRadios(json);
            }
            waterfall.write(json);
            json.writeEndObject();
        }
        return text + "\n";
    }

    private void save() throws IOException {
        folder.write(RESULTS, Tables.csv(waterfall.results()));
        folder.write("thresholds.csv", Tables.csv(waterfall.thresholds()));
        folder.write("report.json", report());
    }
}
