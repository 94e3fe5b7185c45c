package dev.layercast.receiver.rows;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;

/** Takes the rows of one signal after another. All calls come from one thread. */
public interface RowSink {
    /** Whoever makes rows calls {@link #progress} this often, in seconds of signal. */
    double PROGRESS_SECONDS = 0.02;

    /** Rows of this signal follow, numbered from {@code firstRow} on without a gap. */
    void begin(Signal signal, long firstRow) throws UnsupportedSignalException;

    /** Takes the next row, which is valid only during the call. */
    void add(Row row);

    /** The signal has ended or changed. */
    void end();

    /** The stages before will measure nothing before this time any more, and no later row is older. */
    void progress(double seconds);

    /** The stream has ended at this time, and so has any signal in it. */
    void close(double seconds);
}
