package dev.layercast.tools.rx;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Trouble;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.status.Status;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.rx.Figures.LayerFigures;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalInt;

/** The JSON object of {@code --report}. What has not been measured is null. */
public final class Report {
    private static final JsonFactory JSON = new JsonFactory();

    /** Keys of a command's own. */
    public interface Addition {
        Addition NONE = (json, figures) -> {};

        void write(JsonGenerator json, Figures figures) throws IOException;
    }

    private Report() {}

    static String toJson(Figures figures, Addition addition) throws IOException {
        Status status = figures.status();
        var text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            Figures.Setup setup = figures.setup();
            json.writeStringField("version", Version.number());
            json.writeStringField("input", setup.input());
            json.writeStringField("decoder", setup.decoder().toString());
            json.writeStringField("estimator", setup.estimator().toString());
            json.writeStringField("effort", setup.effort().toString());
            json.writeNumberField("antennas", setup.antennas());
            writeRounded(json, "frequency_hz", setup.frequencyHz(), 0);
            json.writeFieldName("signal");
            if (status.signal().isPresent()) {
                writeSignal(json, status.signal().get(), status.cellId());
            } else if (status.link().isPresent()) {
                writeLink(json, status.link().get());
            } else {
                json.writeNull();
            }
            for (LayerFigures layer : figures.layers()) {
                writeLayer(json, layer, status.layer(layer.layer()));
            }
            writeRounded(json, "cn_db", status.cnDb(), 2);
            if (setup.antennas() > 1) {
                json.writeArrayFieldStart("cn_db_by_antenna");
                for (double cnDb : status.cnDbByAntenna()) {
                    writeRounded(json, cnDb, 2);
                }
                json.writeEndArray();
            }
            writeRounded(json, "mer_db", status.merDb(), 2);
            writeRounded(json, "cfo_hz", status.cfoHz(), 1);
            writeRounded(json, "clock_ppm", status.clockPpm(), 2);
            writeRounded(json, "doppler_hz", status.dopplerHz(), 1);
            writeRounded(
                    json,
                    "doppler_above_hz",
                    status.doppler().isBeyondLimit() ? status.doppler().limitHz() : Double.NaN,
                    0);
            json.writeArrayFieldStart("trouble");
            for (Trouble trouble : status.trouble()) {
                json.writeString(trouble.toString());
            }
            json.writeEndArray();
            writeRounded(json, "outage_s", status.outageSeconds(), 4);
            writeRounded(json, "lock_s", status.lockSeconds(), 4);
            json.writeNumberField("relocks", status.relocks());
            json.writeNumberField("samples_dropped", status.samplesDropped());
            writeRounded(json, "signal_s", status.signalSeconds(), 4);
            writeRounded(json, "wall_s", figures.wallSeconds(), 3);
            writeRounded(json, "cpu_s", figures.cpuSeconds(), 3);
            json.writeStringField("kernel", status.kernel());
            addition.write(json, figures);
            json.writeEndObject();
        }
        return text + "\n";
    }

    public static void writeSignal(JsonGenerator json, Signal signal, OptionalInt cellId) throws IOException {
        json.writeStartObject();
        json.writeStringField("standard", signal.standard().toString());
        json.writeNumberField(
                "bandwidth_mhz",
                BigDecimal.valueOf(Math.round(signal.bandwidth().nominalHz()), 6)
                        .stripTrailingZeros());
        json.writeStringField("fft", signal.fft().toString());
        json.writeStringField("guard", signal.guard().toString());
        json.writeStringField("modulation", signal.modulation().toString());
        boolean layered = signal.hierarchy() != Hierarchy.NONE;
        writeRounded(json, "alpha", layered ? signal.hierarchy().alpha() : Double.NaN, 0);
        json.writeStringField("hp_rate", signal.hpRate().toString());
        json.writeStringField("lp_rate", layered ? signal.rate(Layer.LP).toString() : null);
        writeRounded(json, "cell_id", cellId.isPresent() ? cellId.getAsInt() : Double.NaN, 0);
        json.writeEndObject();
    }

    private static void writeLink(JsonGenerator json, LinkSignal signal) throws IOException {
        json.writeStartObject();
        json.writeStringField("waveform", signal.waveform());
        writeRounded(json, "bandwidth_mhz", signal.occupiedHz() / 1e6, 4);
        json.writeStringField("modulation", signal.modulation());
        json.writeEndObject();
    }

    private static void writeLayer(JsonGenerator json, LayerFigures layer, LayerStatus status) throws IOException {
        json.writeObjectFieldStart(layer.layer().key());
        json.writeNumberField("packets", status.packets());
        json.writeNumberField("errored", status.errored());
        json.writeNumberField("rescued", status.rescued());
        json.writeNumberField("expected", status.expected());
        json.writeNumberField("lost", status.lost());
        if (Double.isFinite(status.rawBer())) {
            json.writeNumberField("raw_ber", new BigDecimal(status.rawBer(), new MathContext(4)).doubleValue());
        } else {
            json.writeNullField("raw_ber");
        }
        json.writeNumberField("errored_seconds", status.erroredSeconds());
        writeRounded(json, "esr5", status.esr5(), 4);
        if (layer.sent().isPresent()) {
            json.writeNumberField("sent", layer.sent().getAsLong());
        }
        if (layer.isTest()) {
            json.writeNumberField("correct", layer.correct());
            json.writeNumberField("wrong_unflagged", layer.wrongUnflagged());
        }
        json.writeArrayFieldStart("programmes");
        for (Programme programme : layer.programmes()) {
            json.writeStartObject();
            writeFields(json, programme);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    public static void writeFields(JsonGenerator json, Programme programme) throws IOException {
        json.writeNumberField("number", programme.number());
        json.writeStringField("name", programme.name());
        json.writeStringField("provider", programme.provider());
    }

    public static void writeRounded(JsonGenerator json, String key, double value, int decimals) throws IOException {
        json.writeFieldName(key);
        writeRounded(json, value, decimals);
    }

    private static void writeRounded(JsonGenerator json, double value, int decimals) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
        } else {
            json.writeNull();
        }
    }
}
