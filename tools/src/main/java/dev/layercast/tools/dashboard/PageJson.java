package dev.layercast.tools.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** JSON to and from the page. Numbers go out with three decimals, and as null if they are not finite. */
final class PageJson {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private PageJson() {}

    static byte[] write(Object value) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var generator = new Rounding(MAPPER.createGenerator(bytes))) {
            MAPPER.writeValue(generator, value);
        }
        return bytes.toByteArray();
    }

    /** @throws IllegalArgumentException if it is not JSON */
    static JsonNode read(byte[] bytes) {
        try {
            return MAPPER.readTree(bytes);
        } catch (IOException e) {
            throw new IllegalArgumentException("the request is not JSON", e);
        }
    }

    private static final class Rounding extends JsonGeneratorDelegate {
        Rounding(JsonGenerator generator) {
            super(generator, false);
        }

        @Override
        public void writeArray(double[] values, int offset, int length) throws IOException {
            writeStartArray();
            for (int i = offset; i < offset + length; i++) {
                writeNumber(values[i]);
            }
            writeEndArray();
        }

        @Override
        public void writeNumber(float value) throws IOException {
            writeNumber((double) value);
        }

        @Override
        public void writeNumber(double value) throws IOException {
            if (Double.isFinite(value)) {
                super.writeNumber(Math.rint(1000 * value) / 1000);
            } else {
                writeNull();
            }
        }
    }
}
