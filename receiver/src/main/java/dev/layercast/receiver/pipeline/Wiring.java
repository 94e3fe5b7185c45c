package dev.layercast.receiver.pipeline;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ring.Halt;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** What a {@link Waveform} is built from, and the rings and stages that make up a pipeline. */
public final class Wiring {
    private static final int BATCH_SLOTS = 64;

    /** The work of a stage: it runs on a thread of its own to the end of the stream. */
    public interface Stage {
        void run() throws IOException;
    }

    public final Halt halt = new Halt();
    public final Controls controls;
    public final Measurements measurements;
    final Ring<PacketBatch> batches = new Ring<>(PacketBatch::new, BATCH_SLOTS, halt);
    public final PacketOutput output = new PacketOutput(batches);

    final List<SourceStage> sources = new ArrayList<>();
    final Map<String, Stage> stages = new LinkedHashMap<>();
    final Map<String, DoubleSupplier> fills = new LinkedHashMap<>();

    Wiring(Controls controls, Kernel kernel, int antennas) {
        this.controls = controls;
        measurements = new Measurements(kernel, antennas);
    }

    public Kernel kernel() {
        return measurements.kernel;
    }

    public List<SampleFeed> feeds() {
        return List.copyOf(sources);
    }

    /** A ring whose fill shows under this name. The size is a power of two. */
    public <T> Ring<T> addRing(String name, Supplier<T> newSlot, int size) {
        var ring = new Ring<>(newSlot, size, halt);
        fills.put(name, ring::fill);
        return ring;
    }

    public void addStage(String name, Stage stage) {
        stages.put(name, stage);
    }
}
