package dev.layercast.tools.analyse;

import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.Estimator;
import dev.layercast.tools.cli.Spellings;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One estimator of {@code --estimator}: Layercast's, or a user's, which is shown the rows with the Wiener estimate.
 *
 * @param label its name in the tables
 */
record EstimatorChoice(
        String label, Estimator builtIn, @Nullable Plugin plugin) implements Serializable {
    private static final Pattern JAR = Pattern.compile("(?is)(.+\\.jar)(?::([^:/\\\\]+))?");

    /** A jar without a class stands for every estimator in it. */
    static List<EstimatorChoice> parse(String word) throws IOException {
        Matcher jar = JAR.matcher(word);
        if (!jar.matches()) {
            Estimator ours = Stream.of(Estimator.values())
                    .filter(one -> one.toString().equalsIgnoreCase(word.strip()))
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException("--estimator: " + Text.quoted(word)
                            + " is unknown; use "
                            + Spellings.of(List.of(Estimator.values())).replace(",", ", ")
                            + ", FILE.jar or FILE.jar:CLASS"));
            return List.of(new EstimatorChoice(ours.toString(), ours, null));
        }
        List<Plugin> found = Plugin.find(Path.of(jar.group(1)), jar.group(2));
        return found.stream()
                .map(one -> new EstimatorChoice(
                        found.size() == 1 ? word : word + ":" + one.className(), Estimator.WIENER, one))
                .toList();
    }
}
