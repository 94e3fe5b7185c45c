package dev.layercast.tools.sim.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What {@code run.json} says.
 *
 * @param versions of Layercast whose counts the folder holds, starting with the one that began the run
 */
record RunRecord(String command, List<String> versions) {
    /** Raised when a file's layout changes in a way that earlier versions would misread. */
    private static final int FORMAT = 1;

    static boolean isOfLaterFormat(JsonNode json) {
        return json.path("format").asInt() > FORMAT;
    }

    /** Empty if it is no such record. Layercast 0.1.0 wrote {@code version} alone. */
    static Optional<RunRecord> of(JsonNode json) {
        List<JsonNode> versions =
                json.has("versions") ? json.get("versions").valueStream().toList() : List.of(json.path("version"));
        boolean isWhole = json.path("format").asInt() == FORMAT
                && json.path("command").isTextual()
                && !versions.isEmpty()
                && versions.stream().allMatch(version -> version.asText().matches("[\\w.+-]+"));
        return isWhole
                ? Optional.of(new RunRecord(
                        json.get("command").asText(),
                        versions.stream().map(JsonNode::asText).toList()))
                : Optional.empty();
    }

    RunRecord joinedBy(String version) {
        return new RunRecord(
                command, Stream.concat(versions.stream(), Stream.of(version)).toList());
    }

    String toJson() {
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("version", versions.get(0));
        versions.forEach(json.putArray("versions")::add);
        return json.put("command", command).toPrettyString() + "\n";
    }
}
