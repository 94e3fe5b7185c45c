package dev.layercast.receiver.links.broadcast;

import dev.layercast.receiver.combine.MaximalRatio;
import dev.layercast.receiver.rows.Row;
import java.util.Iterator;
import java.util.List;

/** The true rows of several antennas, which are in step, combined as the receiver combines them. */
final class CombinedRows implements Iterator<Row> {
    private final List<TrueRows> antennas;
    private final Row combined;

    CombinedRows(List<TrueRows> antennas, int carriers) {
        this.antennas = antennas;
        combined = new Row(carriers);
    }

    @Override
    public boolean hasNext() {
        return antennas.stream().allMatch(TrueRows::hasNext);
    }

    @Override
    public Row next() {
        List<Row> rows = antennas.stream().map(TrueRows::next).toList();
        MaximalRatio.combine(rows, combined);
        combined.number = rows.get(0).number;
        combined.seconds = rows.get(0).seconds;
        return combined;
    }
}
