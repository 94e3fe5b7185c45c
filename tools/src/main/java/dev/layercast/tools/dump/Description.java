package dev.layercast.tools.dump;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.tools.cli.Version;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;

/** {@code dump.json}. The rows' times come last, and are written as they come. */
final class Description implements Closeable {
    /** Raised when a file changes in a way that a reader of earlier dumps would misread. */
    private static final int FORMAT = 1;

    private static final int BUFFER_CHARS = 1 << 14;

    private final ByteOutput out;
    private final StringBuilder text = new StringBuilder();
    private String separator = "";

    Description(ByteOutput out, Signal signal, String command) throws IOException {
        this.out = out;
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", FORMAT)
                .put("version", Version.number())
                .put("command", command);
        json.putObject("signal")
                .put("standard", signal.standard().toString())
                .put("bandwidth_mhz", signal.bandwidth().nominalHz() / 1e6)
                .put("fft", signal.fft().toString())
                .put("guard", signal.guard().toString())
                .put("modulation", signal.modulation().toString())
                .put(
                        "alpha",
                        signal.lpRate() == null
                                ? null
                                : Long.valueOf(
                                        Math.round((double) signal.hierarchy().alpha())))
                .put("hp_rate", signal.hpRate().toString())
                .put("lp_rate", signal.lpRate() == null ? null : signal.lpRate().toString())
                .put("interleaver", signal.interleaver().toString());
        json.put("carrier_spacing_hz", 1 / Mode.of(signal).usefulSeconds());
        json.put("symbol_s", Mode.of(signal).symbolSeconds());
        out.write(UTF_8.encode(json.toPrettyString().replaceFirst("\\s*}$", ",\n  \"time_s\" : [")));
    }

    void add(double seconds) throws IOException {
        text.append(separator)
                .append(BigDecimal.valueOf(Math.round(1e9 * seconds), 9).toPlainString());
        separator = ", ";
        if (text.length() > BUFFER_CHARS) {
            flush();
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            text.append("]\n}\n");
            flush();
        }
    }

    private void flush() throws IOException {
        out.write(UTF_8.encode(text.toString()));
        text.setLength(0);
    }
}
