package dev.layercast.tools.dump;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.receiver.ChannelEstimator;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.measure.Window;
import dev.layercast.receiver.rows.UserEstimate;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** {@code --channel-estimate}: the file's rows for those that a dump would hold, and Layercast's estimate for others. */
public final class EstimateFile implements ChannelEstimator, Closeable {
    private static final String CURE = "; make it from channel.npy of a dump of the same command";

    private final Path path;
    private final NpyMatrix matrix;
    private final DumpedRows dumped;
    private long used;

    public EstimateFile(Path path, Window window, Consumer<String> notes) throws IOException {
        this.path = path;
        matrix = new NpyMatrix(path);
        dumped = new DumpedRows(
                window, change -> notes.accept(change + "; Layercast's own estimate is used from there"));
    }

    @Override
    public void estimate(List<OfdmRow> rows, int index, float[] channel) {
        OfdmRow row = rows.get(index);
        try {
            if (dumped.takes(row)) {
                read(row, channel);
            } else {
                row.channel(channel);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** After a run that went to its end. */
    public void requireUsedUp() throws IOException {
        if (used > 0 && used < matrix.rows) {
            throw new RefusedException(path, "has " + matrix.rows + " rows, but the signal had " + used + CURE);
        }
    }

    @Override
    public void close() throws IOException {
        matrix.close();
    }

    private void read(OfdmRow row, float[] channel) throws IOException {
        int carriers = row.signal().fft().carriers();
        if (matrix.columns != carriers) {
            throw new RefusedException(
                    path,
                    "has the shape (" + matrix.rows + ", " + matrix.columns + "), but the signal has " + carriers
                            + " carriers" + (matrix.rows == carriers ? "; transpose it" : CURE));
        } else if (used == matrix.rows) {
            throw new RefusedException(path, "has " + matrix.rows + " rows, but the signal has more" + CURE);
        }
        matrix.read(used, channel);
        for (int i = 0; i < 2 * carriers && row.hasSignal(); i++) {
            if (!(Math.abs(channel[i]) < UserEstimate.MOST_MAGNITUDE)) {
                throw new RefusedException(
                        path,
                        "has " + channel[i] + " at [" + used + ", " + i / 2
                                + "]; give every cell a finite estimate on the scale of channel.npy");
            }
        }
        used++;
    }
}
