package dev.layercast.tools.rx;

import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Window;
import dev.layercast.receiver.standards.Threshold;
import dev.layercast.receiver.status.MeasuredInterval;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pending;
import dev.layercast.tools.rx.StackedChart.Panel;
import dev.layercast.tools.rx.StackedChart.Trace;
import dev.layercast.tools.sim.output.Images;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The figure of {@code --plot}: the intervals of the log against time. */
final class TimePlot {
    // The traces. The threshold of LP follows that of HP, and the losses are in the order of the layers.
    private static final int CN = 0;
    private static final int MER = 1;
    private static final int DOPPLER = 2;
    private static final int DELAY_SPREAD = 3;
    private static final int THRESHOLD = 4;
    private static final int LOSS = 6;
    private static final int TRACES = 9;

    // Okabe and Ito's colours. The dashes repeat what they say, so that grey print loses nothing.
    private static final int BLACK = 0x000000;
    private static final int GREY = 0x999999;
    private static final int GREEN = 0x009E73;
    private static final int BLUE = 0x0072B2;
    private static final int RED = 0xD55E00;

    private static final int LONGEST_TITLE = 100;

    private final String name;
    private final Pending<ByteOutput> out;
    private final Consumer<String> notes;
    private final Traces traces = new Traces(TRACES);
    private final Queue<Change> changes = new ConcurrentLinkedQueue<>();

    /** On the tap's thread. */
    private @Nullable Signal latest;

    // On the output's thread.
    private @Nullable Change present;
    private boolean isMixed;

    private record Change(double streamSeconds, Signal signal, List<Double> thresholdsDb) {}

    /** Claims the file. */
    TimePlot(String name, Endpoints endpoints, Consumer<String> notes) throws IOException {
        if (!name.matches("(?is).*\\.(png|svg)")) {
            throw new IllegalArgumentException(
                    "--plot cannot tell the type of " + Text.quoted(name) + "; end the name in .png or .svg");
        }
        this.name = name;
        this.notes = notes;
        out = endpoints.plotOut(name);
    }

    /** A tap on the rows, which tells whose thresholds hold when. */
    void notice(OfdmRow row) {
        Signal signal = row.signal();
        if (!signal.equals(latest)) {
            latest = signal;
            List<Double> thresholdsDb = signal.layers().stream()
                    .map(layer -> Threshold.cnDb(signal, layer))
                    .toList();
            changes.add(new Change(row.seconds(), signal, thresholdsDb));
        }
    }

    void add(MeasuredInterval interval, Window window) {
        Change before = present;
        while (!changes.isEmpty()
                && window.originSeconds() + changes.element().streamSeconds() < interval.endSeconds()) {
            present = changes.remove();
        }
        isMixed |= before != null && present != before;
        traces.begin(interval.startSeconds(), interval.endSeconds());
        traces.add(CN, interval.cnDb(), 1);
        traces.add(MER, interval.merDb(), 1);
        traces.add(DOPPLER, interval.dopplerHz(), 1);
        traces.add(DELAY_SPREAD, interval.delaySpreadUs(), 1);
        for (int layer = 0; present != null && layer < present.thresholdsDb().size(); layer++) {
            traces.add(THRESHOLD + layer, present.thresholdsDb().get(layer), 1);
        }
        for (Priority layer : Priority.values()) {
            double expected = (double) interval.sums().expected(layer);
            traces.add(
                    LOSS + layer.ordinal(),
                    100 * Math.max(0, 1 - interval.sums().good(layer) / expected),
                    expected);
        }
    }

    /** After the run. */
    void write(String title) throws IOException {
        if (traces.mean(CN).isEmpty() && traces.mean(LOSS).isEmpty()) {
            notes.accept(name + " was not written, since nothing was measured");
            return;
        }
        var heading = new ArrayList<String>();
        int excess = title.length() - LONGEST_TITLE;
        heading.add(Text.printable(excess > 0 ? "..." + title.substring(excess) : title));
        if (present != null) {
            heading.add((isMixed ? "Several modes; the last is " : "") + present.signal());
        }
        Images.draw("the signal was received", () -> {
            var chart = new StackedChart(heading, panels());
            byte[] image = name.matches("(?is).*png") ? Images.png(chart) : Images.svg(chart);
            try (ByteOutput file = out.create()) {
                file.write(ByteBuffer.wrap(image));
            }
        });
    }

    private List<Panel> panels() {
        float[] dots = {1.5f, 2.5f};
        float[] dashes = {7, 4};
        var levels = new ArrayList<Trace>();
        if (traces.intervalsPerBin() > 1) {
            levels.add(new Trace("Lowest C/N", traces.lowest(CN), GREY, null));
        }
        levels.add(new Trace("C/N", traces.mean(CN), BLACK, null));
        levels.add(new Trace("MER", traces.mean(MER), GREEN, dots));
        levels.add(new Trace("HP threshold", traces.mean(THRESHOLD), BLUE, new float[] {9, 3, 1.5f, 3}));
        levels.add(new Trace("LP threshold", traces.mean(THRESHOLD + 1), RED, dashes));
        List<Trace> losses = List.of(
                new Trace("HP", traces.mean(LOSS), BLUE, null),
                new Trace("MP", traces.mean(LOSS + 1), GREEN, dots),
                new Trace("LP", traces.mean(LOSS + 2), RED, dashes));
        return List.of(
                new Panel("C/N, MER (dB)", 240, false, 5, levels),
                new Panel("Doppler (Hz)", 140, true, 10, alone(DOPPLER)),
                new Panel("Delay spread (\u00b5s)", 140, true, 1, alone(DELAY_SPREAD)),
                new Panel("Packets lost (%)", 140, true, 1, losses));
    }

    private List<Trace> alone(int trace) {
        return List.of(new Trace("measured", traces.mean(trace), BLACK, null));
    }
}
