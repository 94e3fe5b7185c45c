package dev.layercast.receiver.waveform;

import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.PathDelay;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.OutageTimer;
import dev.layercast.receiver.measure.Quantity;
import java.util.List;

/** Files what the frames tell of the signal in the measurements. What no modem measures, such as the MER, stays blank. */
final class FrameMeter {
    private final LinkKind kind;
    private final FrameFormat format;
    private final Measurements measurements;
    private final Meter meter;
    private final OutageTimer outages;

    FrameMeter(LinkKind kind, Measurements measurements) {
        this.kind = kind;
        this.measurements = measurements;
        format = kind.format();
        meter = measurements.newMeter();
        outages = new OutageTimer(meter);
    }

    void lock(LinkSignal signal, double seconds) {
        ChannelReadings.LinkLock before = measurements.channel.linkLock;
        measurements.channel.linkLock = before == null
                ? new ChannelReadings.LinkLock(signal, seconds, 0)
                : new ChannelReadings.LinkLock(signal, before.firstSeconds(), before.relocks() + 1);
    }

    /** Returns the time before which nothing more is filed. */
    double add(FrameSlot frame) {
        double seconds = format.seconds();
        outages.locked(frame.seconds, seconds);
        meter.add(Quantity.TRACKED_SECONDS, seconds);
        meter.add(Quantity.CFO_HZ, seconds * frame.cfoHz);
        meter.add(Quantity.CLOCK_PPM, seconds * frame.clockPpm);
        addCn(frame.captured());
        // The symbols of MIMO are too long to tell echoes apart.
        if (kind != LinkKind.MIMO) {
            addDelays(frame.captured().get(0).paths);
        }
        meter.commit(frame.seconds, frame.seconds + seconds);
        measurements.frontEnd.cfoHz = frame.cfoHz;
        measurements.frontEnd.clockPpm = frame.clockPpm;
        measurements.channel.hasTps = true;
        measurements.channel.seconds = frame.seconds + seconds;
        return meter.settle(frame.seconds);
    }

    /** The same for a stretch without a frame. */
    double passTo(double seconds) {
        outages.passTo(seconds);
        measurements.channel.hasTps = false;
        measurements.channel.seconds = seconds;
        return meter.settle(seconds);
    }

    /** Combined antennas add their C/N. For MIMO it is their mean, as in the simulator. */
    private void addCn(List<Capture> captures) {
        double sum = 0;
        int measured = 0;
        for (Capture capture : captures) {
            if (Double.isFinite(capture.snr)) {
                double cn = capture.snr * format.symbolRateHz() / format.occupiedHz();
                meter.add(Quantity.antennaCn(capture.antenna), format.seconds() * cn);
                meter.add(Quantity.antennaSeconds(capture.antenna), format.seconds());
                sum += cn;
                measured++;
            }
        }
        if (measured > 0) {
            meter.add(Quantity.CELL_POWER, kind == LinkKind.MIMO ? sum / measured : sum);
            meter.add(Quantity.NOISE_BETWEEN_PATHS, 1);
            meter.add(Quantity.NOISE_AFTER_ESTIMATE, 1);
        }
    }

    private void addDelays(List<PathDelay> paths) {
        double mean = PathDelay.mean(paths);
        for (PathDelay path : paths) {
            double delayUs = 1e6 * (path.symbols() - mean) / format.symbolRateHz();
            meter.add(Quantity.DELAY_POWER, path.power());
            meter.add(Quantity.DELAY_MOMENT_2, path.power() * delayUs * delayUs);
        }
    }
}
