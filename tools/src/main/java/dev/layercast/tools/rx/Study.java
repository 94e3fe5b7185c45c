package dev.layercast.tools.rx;

import dev.layercast.receiver.measure.Window;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.dump.Dump;
import dev.layercast.tools.dump.EstimateFile;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.SampleInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@link StudyOptions} ask of a run. It has an input, so it comes before the other outputs are claimed. */
final class Study implements Closeable {
    private final Excerpt excerpt;
    private final String inputName;
    private final Consumer<String> notes;
    private final @Nullable EstimateFile estimate;
    private final @Nullable Dump dump;

    /** {@code arguments} are the words of the command line. */
    Study(
            StudyOptions options,
            Excerpt excerpt,
            SampleInput input,
            Endpoints endpoints,
            List<String> arguments,
            Consumer<String> notes)
            throws IOException {
        this.excerpt = excerpt;
        this.notes = notes;
        inputName = input.name();
        Window window = excerpt.window();
        var estimatePath = options.channelEstimate == null ? null : endpoints.fileIn(options.channelEstimate);
        String command = arguments.stream().map(Spellings::forShell).collect(Collectors.joining(" ", "layercast ", ""));
        dump = options.dump == null
                ? null
                : new Dump(options.dump, endpoints, window, excerpt.endSeconds(input), command, notes);
        estimate = estimatePath == null ? null : new EstimateFile(estimatePath, window, notes);
    }

    void fit(Instruments instruments) {
        instruments.limitTo(excerpt.counted());
        if (dump != null) {
            instruments.add(dump);
        }
        if (estimate != null) {
            instruments.estimateWith(estimate);
        }
    }

    /** After a run that was neither interrupted nor failed, and read so many seconds. */
    void finish(double readSeconds) throws IOException {
        excerpt.requireReached(inputName, readSeconds);
        if (dump != null && !dump.hasBegun()) {
            notes.accept("there were no symbols to dump");
        }
        if (estimate != null) {
            estimate.requireUsedUp();
        }
    }

    @Override
    public void close() throws IOException {
        if (estimate != null) {
            estimate.close();
        }
    }
}
