package dev.layercast.receiver;

import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.MeasuredInterval;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Turns the samples of a DVB-SH or DVB-T signal into its transport streams. It finds the signal and its parameters by
 * itself, and finds them again after any break.
 *
 * <p>From a source that can wait, the packets depend only on the samples and the settings. From a live one it gives up
 * rescue, then LP, then samples, rather than fall behind.
 */
public final class Receiver {
    /** The most sources that one receiver combines. */
    public static final int MAX_ANTENNAS = Quantity.MOST_ANTENNAS;

    private final Pipeline pipeline;

    /**
     * Sets up a receiver. It closes neither the source nor the sinks.
     *
     * @param sinks by layer; they get null packets too, and a packet that could not be corrected has its transport error
     *     indicator set. A layer without a sink is still decoded and counted.
     * @throws IllegalArgumentException if the sample rate is not positive or is above 250 Msps, if a live source is given
     *     {@link Effort#MAX}, or if the reach of a {@link ChannelEstimator} is out of range
     */
    public Receiver(SampleSource source, ReceiverSettings settings, Map<Layer, PacketSink> sinks) {
        pipeline = DvbWaveform.pipeline(source, settings, sinks);
    }

    /**
     * Sets up a receiver that combines antennas. They need no common clock, and may begin up to a second apart. Where they
     * hold different signals, the first is taken. Each is read on a thread of its own.
     *
     * @throws IllegalArgumentException also if there is no antenna, or more than {@link #MAX_ANTENNAS}
     */
    public Receiver(List<SampleSource> antennas, ReceiverSettings settings, Map<Layer, PacketSink> sinks) {
        pipeline = DvbWaveform.pipeline(antennas, settings, sinks);
    }

    /** Takes a few seconds to get the hot loops compiled. Call it before a live source starts to stream. */
    public static void warmUp() {
        WarmUp.run();
    }

    /**
     * Receives until the source ends or {@link #stop} is called, on threads of its own. It may be called once. Finding no
     * signal is not a failure: see {@link #status}. However it ends, no sink is in use afterwards: after a failure or an
     * interrupt, a write that is still under way is interrupted and waited for.
     *
     * @throws UnsupportedSignalException if a signal cannot be received with these settings or at this sample rate
     * @throws IOException what the source or a sink threw. The samples before a failure of the source are still decoded.
     */
    public void run() throws IOException {
        pipeline.run();
    }

    /**
     * Reports every interval of so many seconds of signal, in order, on the thread that calls the sinks. The receiver
     * waits for the subscriber. The intervals do not depend on the number of threads.
     *
     * @throws IllegalArgumentException if that is less than a millisecond
     * @throws IllegalStateException once {@link #run} has been called
     */
    public void subscribe(double everySeconds, Consumer<Interval> subscriber) {
        pipeline.requireUnstarted();
        MeasuredInterval.subscribe(pipeline.measurements(), everySeconds, subscriber);
    }

    /** Makes {@link #run} return once the samples read so far are decoded. Any thread may call it. */
    public void stop() {
        pipeline.stop();
    }

    /** The state now. Any thread may call it. */
    public ReceiverStatus status() {
        return Status.of(pipeline.measurements());
    }
}
