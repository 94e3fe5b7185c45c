package dev.layercast.receiver.rows;

import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import java.util.function.Consumer;

/** Shows each row to a user's tap. */
public final class RowTap extends ForwardingRows {
    private final Consumer<OfdmRow> tap;
    private Signal signal = Signal.DEFAULT;

    public RowTap(Consumer<OfdmRow> tap, RowSink next) {
        super(next);
        this.tap = tap;
    }

    @Override
    public void begin(Signal beginning, long firstRow) throws UnsupportedSignalException {
        next.begin(beginning, firstRow);
        signal = beginning;
    }

    @Override
    public void add(Row row) {
        tap.accept(new RowView(signal, row));
        next.add(row);
    }
}
