package dev.layercast.receiver.combine;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.rows.Row;

/** A row that waits for those of the other antennas, and the lock that it came from. */
final class HeldRow {
    final Row row;
    ChannelReadings.Lock lock;

    HeldRow(ChannelReadings.Lock lock) {
        this.lock = lock;
        row = new Row(lock.signal().fft().carriers());
    }

    Signal signal() {
        return lock.signal();
    }
}
