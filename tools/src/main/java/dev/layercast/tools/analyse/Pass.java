package dev.layercast.tools.analyse;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Window;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.study.Until;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass of the receiver over a window, for its measurements alone. */
final class Pass {
    private Pass() {}

    /** {@code subscriber} is given the measurements before the run. */
    static Measurements run(
            SampleSource samples, ReceiverSettings settings, Window window, Consumer<Measurements> subscriber)
            throws IOException {
        var measured = new AtomicReference<@Nullable Measurements>();
        Pipeline receiver =
                DvbWaveform.pipeline(new Until(samples, () -> isPast(measured.get(), window)), settings, Map.of());
        measured.set(receiver.measurements());
        receiver.measurements().limitTo(window);
        subscriber.accept(receiver.measurements());
        receiver.run();
        return receiver.measurements();
    }

    private static boolean isPast(@Nullable Measurements measured, Window window) {
        return measured != null && measured.closedSeconds() >= window.toSeconds();
    }
}
