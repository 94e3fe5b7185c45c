package dev.layercast.receiver.combine;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.rows.Row;

/** A row that waits for those of the other antennas, and the lock that it came from. */
final class HeldRow {
    private static final int SAMPLED_CARRIERS = 64;

    final Row row;
    ChannelReadings.Lock lock;

    HeldRow(ChannelReadings.Lock lock) {
        this.lock = lock;
        row = new Row(lock.signal().fft().carriers());
    }

    /** Of this symbol alone, from a sample of its carriers. */
    double signalToNoise() {
        int carriers = signal().fft().carriers();
        double power = 0;
        for (int i = 0; i < SAMPLED_CARRIERS; i++) {
            power += row.channel.power(i * carriers / SAMPLED_CARRIERS);
        }
        return row.precision * power / SAMPLED_CARRIERS;
    }

    Signal signal() {
        return lock.signal();
    }
}
