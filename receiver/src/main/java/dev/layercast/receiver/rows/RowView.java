package dev.layercast.receiver.rows;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Objects;

/** A row as the API shows it: it gives out copies, so that nobody outside can change the row. */
record RowView(Signal signal, Row row) implements OfdmRow {
    @Override
    public long number() {
        return row.number;
    }

    @Override
    public double seconds() {
        return row.seconds;
    }

    @Override
    public boolean hasSignal() {
        return row.hasSignal();
    }

    @Override
    public float pilot(int carrier) {
        CarrierMap map = CarrierMap.of(signal.fft());
        return map.isPilot(row.number, Objects.checkIndex(carrier, map.carriers())) ? map.pilot(carrier) : 0;
    }

    @Override
    public void cells(float[] iq) {
        interleave(row.received, iq);
    }

    @Override
    public void channel(float[] iq) {
        interleave(row.channel, iq);
    }

    @Override
    public void noise(float[] powers) {
        for (int k = 0; k < signal.fft().carriers(); k++) {
            powers[k] = 1 / (row.precision * row.weights[k]);
        }
    }

    private void interleave(Cells cells, float[] iq) {
        for (int k = 0; k < signal.fft().carriers(); k++) {
            iq[2 * k] = cells.re[k];
            iq[2 * k + 1] = cells.im[k];
        }
    }
}
