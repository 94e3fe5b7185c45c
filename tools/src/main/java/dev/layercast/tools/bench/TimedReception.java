package dev.layercast.tools.bench;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.pipeline.SampleBlock;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A workload held in memory, and what it costs to receive. */
final class TimedReception {
    private static final int BLOCK_SAMPLES = SampleBlock.MOST_SAMPLES;
    private static final SampleFormat FORMAT = SampleFormat.CS8;

    /** The first third holds the search and fills the interleaver, so it is not measured. */
    private static final int UNMEASURED_DIVISOR = 3;

    private final double rateHz;
    private final List<ByteBuffer> blocks = new ArrayList<>();

    /**
     * The cost of one second of signal.
     *
     * @param stageCpuSeconds in the pipeline's order, with the workers of a stage added up
     */
    record Cost(double wallSeconds, Map<String, Double> stageCpuSeconds, ReceiverStatus status) {
        double cpuSeconds() {
            return stageCpuSeconds.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
        }
    }

    private record Mark(long wallNanos, Map<String, Long> cpuNanos) {}

    TimedReception(Workload workload, double seconds) throws IOException {
        rateHz = workload.rateHz();
        float[] iq = new float[2 * BLOCK_SAMPLES];
        try (SampleSource source = workload.samples()) {
            while ((double) blocks.size() * BLOCK_SAMPLES < seconds * rateHz) {
                var block = ByteBuffer.allocate(BLOCK_SAMPLES * FORMAT.sampleBytes());
                FORMAT.encode(iq, 0, source.read(iq), block);
                blocks.add(block);
            }
        }
    }

    /** Receives it once, with the default settings. */
    Cost receive() throws IOException {
        var player = new Player();
        Pipeline receiver = DvbWaveform.pipeline(player, ReceiverSettings.defaults(), Map.of());
        // The rings are as full at one mark as at the other, so the work between them is that of the samples read.
        List<Mark> marks = new ArrayList<>();

        player.mark = () -> marks.add(new Mark(System.nanoTime(), receiver.stageCpuNanos()));
        receiver.run();

        Mark from = marks.get(0);
        Mark to = marks.get(1);
        double signalNanos = 1e9 * (blocks.size() - firstMeasured()) * BLOCK_SAMPLES / rateHz;
        Map<String, Double> stages = new LinkedHashMap<>();
        to.cpuNanos()
                .forEach((thread, nanos) -> stages.merge(
                        thread.replaceFirst(" \\d+$", ""),
                        (nanos - from.cpuNanos().getOrDefault(thread, 0L)) / signalNanos,
                        Double::sum));
        return new Cost((to.wallNanos() - from.wallNanos()) / signalNanos, stages, Status.of(receiver.measurements()));
    }

    private int firstMeasured() {
        return blocks.size() / UNMEASURED_DIVISOR;
    }

    private final class Player implements SampleSource {
        private Runnable mark = () -> {};
        private int next;

        @Override
        public double sampleRateHz() {
            return rateHz;
        }

        @Override
        public int read(float[] iq) {
            if (next == firstMeasured() || next == blocks.size()) {
                mark.run();
            }
            if (next == blocks.size()) {
                return -1;
            }
            FORMAT.decode(blocks.get(next++), iq, BLOCK_SAMPLES);
            return BLOCK_SAMPLES;
        }
    }
}
