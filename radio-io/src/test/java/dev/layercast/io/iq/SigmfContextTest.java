package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SigmfContextTest {
    private static final ObjectMapper STRICT = new ObjectMapper();

    @Test
    void whatLenientWritersLeaveBecomesStrictJsonWithItsDigits() throws IOException {
        String written = rewritten("""
                {"global": {"a:gain": +3., "a:lost": NaN, "a:id": 123456789012345678901234567890, "a:x": 0.10,}, // MATLAB
                 "captures": {"core:sample_start": "0", "core:global_index": 1700000000000000001},
                 "annotations": {"core:sample_start": 2e1, "core:comment": "two\nlines"}}""", 1);
        assertThat(written).contains("\"a:gain\" : 3,", "\"a:lost\" : null", "123456789012345678901234567890", "0.10");
        JsonNode json = STRICT.readTree(written);
        assertThat(json.at("/captures/0/core:global_index").asLong()).isEqualTo(1700000000000000001L);
        assertThat(json.at("/annotations/0/core:sample_start").toString()).isEqualTo("20");
        assertThat(json.at("/annotations/0/core:comment").asText()).isEqualTo("two\nlines");
    }

    @Test
    void annotationsFollowTheSamplesThatAreRead() throws IOException {
        JsonNode json = STRICT.readTree(rewritten("""
                {"captures": [{"core:sample_start": 100}], "annotations": [
                  {"core:sample_start": 0, "core:sample_count": 100}, {"core:sample_start": 60, "core:sample_count": 80},
                  {"core:sample_start": 200, "core:sample_count": 1}, {"core:sample_start": 300}]}""", 0.25));
        assertThat(json.findValuesAsText("core:sample_start")).containsExactly("0", "0", "25", "50");
        assertThat(json.findValuesAsText("core:sample_count")).containsExactly("10", "1");
    }

    @Test
    void anyMetadataThatIsReadIsWrittenSoThatItIsReadAgain() throws IOException {
        String whole = """
                {"global":{"core:offset":10,"core:extensions":[{"name":"a"}],"layercast:step":[1],"a:b":[1.5,true,null]},
                "captures":[{"core:sample_start":10},{"core:sample_start":30,"core:global_index":90}],
                "annotations":[{"core:sample_start":12,"core:sample_count":5}]}""";
        List<String> pieces = List.of("- 0 9 . e9 e999 999999999999999 [ ] { } , \" null NaN \\ \ud800".split(" "));
        var random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 3000; round++) {
            int at = random.nextInt(whole.length());
            String text = new StringBuilder(whole)
                    .replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())))
                    .toString();
            try {
                read(text);
            } catch (RefusedException e) {
                continue;
            }
            String written = rewritten(text, 1.5);
            assertThat(STRICT.readTree(written).at("/global/layercast:step"))
                    .as(text)
                    .isNotEmpty();
            read(written);
            accepted++;
        }
        assertThat(accepted).isGreaterThan(500);
    }

    private static void read(String text) throws IOException {
        var given = new Metadata(SampleFormat.CF32, 1e6, null);
        SigmfMetadata.parse(text, text)
                .layout(given, OptionalLong.empty())
                .plan()
                .runs(SampleFormat.CF32.sampleBytes());
    }

    private static String rewritten(String text, double ratio) throws IOException {
        SigmfContext context = SigmfContext.parse(text).resampled(ratio).withEntry("step", Map.of("ratio", ratio));
        return UTF_8.decode(new SigmfDescription(SampleFormat.CF32, 1e6, null, context).toJson())
                .toString();
    }
}
