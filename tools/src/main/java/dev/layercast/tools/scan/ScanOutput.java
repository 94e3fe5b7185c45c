package dev.layercast.tools.scan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.scan.Findings;
import dev.layercast.receiver.scan.Multiplex;
import dev.layercast.receiver.scan.Occupied;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.rx.Report;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a scan has found, in words and as JSON.
 *
 * @param isAbsolute whether the frequencies are radio frequencies, or count from the centre of the samples
 */
record ScanOutput(String input, Findings findings, boolean isAbsolute) {
    List<String> lines() {
        var lines = new ArrayList<String>();
        for (Multiplex multiplex : findings.multiplexes()) {
            lines.add(megahertz(multiplex.centreHz()) + " MHz  " + multiplex.signal()
                    + (multiplex.cellId().isPresent()
                            ? ", cell " + multiplex.cellId().getAsInt()
                            : "")
                    + (Double.isFinite(multiplex.cnDb())
                            ? String.format(Locale.ROOT, ", C/N %.1f dB", multiplex.cnDb())
                            : ""));
            multiplex
                    .programmes()
                    .forEach((layer, programmes) ->
                            programmes.forEach(programme -> lines.add("    " + layer.name() + "  " + programme)));
            if (multiplex.programmes().values().stream().allMatch(List::isEmpty)) {
                lines.add("    no table of programmes arrived");
            }
        }
        for (Occupied part : findings.unreceived()) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%s to %s MHz  occupied, %.0f dB above the floor; not received",
                    megahertz(part.span().fromHz()),
                    megahertz(part.span().toHz()),
                    part.levelDb()));
        }
        return lines;
    }

    String toJson() throws IOException {
        var text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("version", Version.number());
            json.writeStringField("input", input);
            json.writeArrayFieldStart("multiplexes");
            for (Multiplex multiplex : findings.multiplexes()) {
                write(json, multiplex);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("occupied");
            for (Occupied part : findings.unreceived()) {
                json.writeStartObject();
                writeCentre(json, part.span().centreHz());
                Report.writeRounded(json, "width_hz", part.span().widthHz(), 0);
                Report.writeRounded(json, "level_db", part.levelDb(), 1);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text + "\n";
    }

    private void write(JsonGenerator json, Multiplex multiplex) throws IOException {
        json.writeStartObject();
        writeCentre(json, multiplex.centreHz());
        json.writeFieldName("signal");
        Report.writeSignal(json, multiplex.signal(), multiplex.cellId());
        Report.writeRounded(json, "cn_db", multiplex.cnDb(), 2);
        json.writeArrayFieldStart("programmes");
        for (Map.Entry<Layer, List<Programme>> layer : multiplex.programmes().entrySet()) {
            for (Programme programme : layer.getValue()) {
                json.writeStartObject();
                Report.writeFields(json, programme);
                json.writeStringField("layer", layer.getKey().toString());
                json.writeEndObject();
            }
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeCentre(JsonGenerator json, double hz) throws IOException {
        Report.writeRounded(json, "frequency_hz", isAbsolute ? hz : Double.NaN, 0);
        Report.writeRounded(json, "offset_hz", isAbsolute ? Double.NaN : hz, 0);
    }

    private String megahertz(double hz) {
        return String.format(Locale.ROOT, isAbsolute ? "%.3f" : "%+.3f", Math.round(hz / 1e3) / 1e3);
    }
}
