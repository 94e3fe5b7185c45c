package dev.layercast.tools.rx;

import dev.layercast.io.PacketSink;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.programme.ProgrammeFilter;
import dev.layercast.io.ts.UdpAddress;
import dev.layercast.receiver.links.Priority;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --programme}, which cuts each output down to one programme. */
final class ProgrammeOption {
    private final Map<Priority, ProgrammeFilter> filters = new EnumMap<>(Priority.class);

    @Option(
            names = {"--programme", "--program"},
            paramLabel = "NAME|NUMBER",
            description = "Write only this programme, as a stream of its own.")
    private @Nullable String wanted;

    void requireOutput(boolean hasOutput) {
        if (wanted != null && (!hasOutput || wanted.isBlank())) {
            throw new IllegalArgumentException("--programme needs a name or a number, and an output; add --hp FILE");
        }
    }

    /** What goes before the output of that name. */
    UnaryOperator<PacketSink> before(Priority layer, String output) {
        String name = wanted;
        return sink -> {
            if (name == null) {
                return sink;
            }
            var filter = new ProgrammeFilter(name, UdpAddress.isOne(output), sink);
            filters.put(layer, filter);
            return filter;
        };
    }

    /** @throws IOException if a programme was asked for and none of it was written */
    void requireFound(Figures last) throws IOException {
        String name = wanted;
        if (name == null || filters.values().stream().anyMatch(ProgrammeFilter::hasStarted)) {
            return;
        }
        String cause = "no programme " + Text.quoted(name) + " was found; give a name or number that rx or scan lists";
        for (Figures.LayerFigures layer : last.layers()) {
            if (ProgrammeFilter.find(name, layer.programmes()).isPresent()) {
                cause = "programme " + Text.quoted(name)
                        + (filters.containsKey(layer.layer())
                                ? " is listed, but its PMT did not arrive; receive for longer, or choose another"
                                : " is in " + layer.layer().name() + "; write it with --"
                                        + layer.layer().key());
            }
        }
        throw new IOException(cause);
    }
}
