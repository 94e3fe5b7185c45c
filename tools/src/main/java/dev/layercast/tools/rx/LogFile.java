package dev.layercast.tools.rx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.layercast.receiver.LockState;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.status.MeasuredInterval;
import dev.layercast.tools.endpoints.ByteSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The CSV file of {@code --log}: a row for each interval. Cells are numbers or lock states, so none needs quotes. */
final class LogFile implements Consumer<MeasuredInterval>, Closeable {
    private static final MathContext BER_DIGITS = new MathContext(4);

    private final ByteSink out;
    private final List<Priority> layers;
    private final boolean[] begun = new boolean[Priority.values().length];

    /** The header waits for the first row, so that an earlier log stays until there is one. */
    private String header;

    /** MP's columns come after LP's, so that those stay where they are in every log. */
    LogFile(ByteSink out, int antennas, boolean mayHaveMp) {
        this.out = out;
        layers = mayHaveMp ? List.of(Priority.HP, Priority.LP, Priority.MP) : Priority.of(2);
        header = header(layers, antennas);
    }

    private static String header(List<Priority> layers, int antennas) {
        var header = new StringBuilder(
                "time_s,lock,power_dbfs,cn_db,mer_db,cfo_hz,clock_ppm,doppler_hz,delay_spread_us,samples_dropped");
        for (Priority layer : layers) {
            Stream.of("expected", "good", "rescued", "raw_ber")
                    .forEach(name -> header.append("," + layer.key() + "_" + name));
        }
        for (int antenna = 1; antennas > 1 && antenna <= antennas; antenna++) {
            header.append(",cn_db_" + antenna);
        }
        return header + "\n";
    }

    @Override
    public void accept(MeasuredInterval interval) {
        var row = new StringJoiner(",", "", "\n");
        row.add(BigDecimal.valueOf(Math.round(1e6 * interval.startSeconds()), 6)
                        .stripTrailingZeros()
                        .toPlainString())
                .add(interval.lock().name().toLowerCase(Locale.ROOT))
                .add(fixed(interval.powerDbfs(), 2))
                .add(fixed(interval.cnDb(), 2))
                .add(fixed(interval.merDb(), 2))
                .add(fixed(interval.cfoHz(), 1))
                .add(fixed(interval.clockPpm(), 2))
                .add(fixed(interval.dopplerHz(), 1))
                .add(fixed(interval.delaySpreadUs(), 2))
                .add(Long.toString(interval.samplesDropped()));
        Sums sums = interval.sums();
        for (Priority layer : layers) {
            // Where no packet of a layer was due, as before lock or without hierarchy, nothing was counted.
            boolean counted = sums.expected(layer) > 0
                    || sums.good(layer) > 0
                    || (begun[layer.ordinal()] && interval.lock() == LockState.LOCKED);
            begun[layer.ordinal()] |= counted;
            LongStream.of(sums.expected(layer), sums.good(layer), sums.rescued(layer))
                    .forEach(count -> row.add(counted ? Long.toString(count) : ""));
            double ber = sums.rawBer(layer);
            row.add(
                    Double.isFinite(ber)
                            ? new BigDecimal(ber, BER_DIGITS)
                                    .stripTrailingZeros()
                                    .toPlainString()
                            : "");
        }
        if (interval.cnDbByAntenna().size() > 1) {
            interval.cnDbByAntenna().forEach(cnDb -> row.add(fixed(cnDb, 2)));
        }
        try {
            out.write(UTF_8.encode(header + row));
            header = "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "";
    }
}
