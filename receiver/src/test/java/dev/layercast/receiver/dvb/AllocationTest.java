package dev.layercast.receiver.dvb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.sun.management.ThreadMXBean;
import dev.layercast.dsp.Kernel;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Capture;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Linking allocates now and then, so each thread is judged by the quietest of several stretches. The kernels are the
 * plain ones: whether a vector kernel boxes depends on the compiler, and .ci/check-release looks for that.
 */
class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final double STRETCH_SECONDS = 0.13;

    @ParameterizedTest
    @CsvSource({"DVB_SH, 8.9", "DVB_T, 9.4"})
    void onceLockedNoStageAllocatesEvenInRescue(Standard standard, double cnDb) throws IOException {
        Signal signal = standard == Standard.DVB_SH
                ? Signal.DEFAULT
                : Signals.dvbT(
                        FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_1, CodeRate.R1_2, CodeRate.R1_2);
        Capture capture = Capture.of(signal, 0.6).noisy(signal, cnDb);
        Map<String, Long> bytes = new TreeMap<>();

        assertThat(leastBytes(capture, bytes).layer(Layer.LP).rescued()).isPositive();
        assertThat(bytes)
                .hasSize(6)
                .allSatisfy((stage, least) -> assertThat(least).as(stage).isZero());
    }

    @Test
    void whileTheSignalIsGoneOnlyTheSearchAllocatesAndLittle() throws IOException {
        Capture signal = Capture.of(Signal.DEFAULT, 0.1).noisy(Signal.DEFAULT, 12);
        Map<String, Long> bytes = new TreeMap<>();
        leastBytes(signal.then(Capture.noise(0.6, signal.rateHz(), 0.05)), bytes);

        assertThat(bytes.remove("layercast front end")).isLessThan(50_000);
        assertThat(bytes.values()).containsOnly(0L);
    }

    /** Stores the fewest bytes that each stage allocated in a stretch, after the first half second. */
    private static ReceiverStatus leastBytes(Capture capture, Map<String, Long> least) throws IOException {
        SampleSource samples = capture.source();
        var group = new ThreadGroup("receiver");
        var watched = new SampleSource() {
            private final Map<String, long[]> before = new TreeMap<>();
            private long untilMark = capture.at(0.5);

            @Override
            public double sampleRateHz() {
                return capture.rateHz();
            }

            @Override
            public int read(float[] iq) throws IOException {
                if (untilMark <= 0) {
                    untilMark = capture.at(STRETCH_SECONDS);
                    long own = THREADS.getCurrentThreadAllocatedBytes();
                    Thread[] stages = new Thread[16];
                    for (Thread stage : Arrays.copyOf(stages, group.enumerate(stages))) {
                        long now =
                                stage == Thread.currentThread() ? own : THREADS.getThreadAllocatedBytes(stage.getId());
                        long[] then = before.put(stage.getName(), new long[] {now});
                        if (then != null) {
                            least.merge(stage.getName(), now - then[0], Math::min);
                        }
                    }
                    before.get(Thread.currentThread().getName())[0] = THREADS.getCurrentThreadAllocatedBytes();
                }
                int count = samples.read(iq);
                untilMark -= count;
                return count;
            }
        };
        var settings = ReceiverSettings.defaults().withThreads(1);
        // The stages join the group of the thread that makes them.
        var making = new FutureTask<>(() -> new Pipeline(
                List.of(watched), new DvbWaveform(settings), new Controls(settings), Map.of(), Kernel.PLAIN));
        new Thread(group, making).start();
        Pipeline receiver = assertDoesNotThrow(() -> making.get());
        receiver.run();
        return Status.of(receiver.measurements());
    }
}
