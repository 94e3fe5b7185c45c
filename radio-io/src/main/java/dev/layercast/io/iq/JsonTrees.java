package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.layercast.io.bytes.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON of any shape as maps, lists, strings, numbers, booleans and null. Numbers keep the digits that they had. */
final class JsonTrees {
    private static final String NUMBER = "-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?";

    /** A number as it was written. */
    record Digits(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private JsonTrees() {}

    /** Reads the value at the parser's token. What JSON cannot hold, as NaN, becomes null. */
    static @Nullable Object read(JsonParser json) throws IOException {
        switch (json.currentToken()) {
            case START_OBJECT -> {
                var object = new LinkedHashMap<String, @Nullable Object>();
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    String key = whole(json.currentName().strip());
                    json.nextToken();
                    object.put(key, read(json));
                }
                return object;
            }
            case START_ARRAY -> {
                var array = new ArrayList<@Nullable Object>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    array.add(read(json));
                }
                return array;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                String text = json.getText().replaceAll("^\\+|\\.(?!\\d)", "");
                return text.matches(NUMBER) ? new Digits(text) : null;
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return json.getBooleanValue();
            }
            default -> {
                return json.currentToken() == JsonToken.VALUE_NULL ? null : whole(json.getText());
            }
        }
    }

    static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> array) {
            json.writeStartArray();
            for (Object element : array) {
                write(json, element);
            }
            json.writeEndArray();
        } else if (value instanceof Digits digits) {
            json.writeNumber(digits.text());
        } else if (value instanceof Double number) {
            json.writeNumber(Numbers.plain(number));
        } else {
            json.writeObject(value);
        }
    }

    /** A copy to change, which is empty unless the value is an object. */
    static Map<String, @Nullable Object> object(@Nullable Object value) {
        var copy = new LinkedHashMap<String, @Nullable Object>();
        if (value instanceof Map<?, ?> object) {
            object.forEach((key, member) -> copy.put(String.valueOf(key), member));
        }
        return copy;
    }

    /** A copy to change. MATLAB writes a list of one as its element. */
    static List<@Nullable Object> array(@Nullable Object value) {
        var copy = new ArrayList<@Nullable Object>();
        if (value instanceof List<?> array) {
            copy.addAll(array);
        } else if (value != null) {
            copy.add(value);
        }
        return copy;
    }

    /** An escape can spell half of a surrogate pair, which other readers refuse. It becomes a question mark. */
    private static String whole(String text) {
        return new String(text.getBytes(UTF_8), UTF_8);
    }
}
