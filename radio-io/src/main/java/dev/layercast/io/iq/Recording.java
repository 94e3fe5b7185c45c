package dev.layercast.io.iq;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Open files or a pipe of samples whose format is settled. {@link Recordings} opens one. */
public final class Recording implements Closeable {
    private final List<Part> parts;
    private final SampleReader reader;
    private final Metadata metadata;
    private final boolean isCentreGiven;
    private final List<Path> files;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Double> centresHz = new LinkedHashSet<>();

    Recording(List<Part> parts, SampleReader reader, Metadata given, List<Path> otherFiles, List<String> otherNotes) {
        this.parts = parts;
        this.reader = reader;
        metadata = parts.stream().map(Part::metadata).reduce(Metadata.NONE, Metadata::or);
        isCentreGiven = given.centreHz() != null;
        files = new ArrayList<>(otherFiles);
        for (Part part : parts) {
            files.addAll(part.files());
            notes.addAll(part.notes());
            centresHz.addAll(part.extent().centresHz());
        }
        notes.addAll(otherNotes);
    }

    /** That of the first part. */
    public String name() {
        return parts.get(0).name();
    }

    public SampleFormat format() {
        return parts.get(0).format();
    }

    /** The options, and for the rest what the recording says. The centre is the first that it has. */
    public Metadata metadata() {
        return metadata;
    }

    /** The rate that the first part states. Null if it has none, or if an option has kept it from being read. */
    public @Nullable Double statedRateHz() {
        return parts.get(0).statedRateHz();
    }

    /** Every frequency that the radio is known to have been tuned to, in order. Empty if an option overrides them. */
    public List<Double> centresHz() {
        return isCentreGiven ? List.of() : List.copyOf(centresHz);
    }

    /** Every file that belongs to the recording. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** What was assumed, one line each. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The length, lost samples included. Empty for a pipe, and for most compressed files. */
    public OptionalLong sampleCount() {
        long sum = 0;
        for (Part part : parts) {
            if (part.extent().samples().isEmpty()) {
                return OptionalLong.empty();
            }
            sum += Math.min(part.extent().samples().getAsLong(), Long.MAX_VALUE - sum);
        }
        return OptionalLong.of(sum);
    }

    /** As {@link #samples(double, Target)}, for a signal at the first centre. */
    public RecordedSamples samples(double rateHz) {
        Double centreHz = metadata.centreHz();
        return samples(rateHz, new Target(centreHz == null ? 0 : centreHz, 0, false));
    }

    /**
     * The samples, which can be had once. Closing them closes the recording. Where the radio was retuned they are moved
     * in frequency, so that the target stays in one place.
     */
    public RecordedSamples samples(double rateHz, Target target) {
        if (parts.get(0).channels() > 1) {
            throw new IllegalStateException("a recording of several channels has samples for each");
        }
        return channels(rateHz, target).get(0);
    }

    /**
     * As {@link #samples(double, Target)}, for each channel. They are to be read within a few seconds of signal of each
     * other, and all must skip what one skips. Closing them all closes the recording.
     */
    public List<RecordedSamples> channels(double rateHz, Target target) {
        // A stream may retune without that being known beforehand.
        boolean mayRetune = !isCentreGiven && centresHz.size() > (sampleCount().isPresent() ? 1 : 0);
        int count = parts.get(0).channels();
        return Splitter.split(reader, count, count, rateHz).stream()
                .map(channel -> mayRetune ? new Retuning(channel, rateHz, target) : channel)
                .<RecordedSamples>map(channel -> new ReaderSamples(channel, rateHz))
                .toList();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /**
     * The signal that is wanted from a recording that may retune.
     *
     * @param centreHz the radio frequency that the samples are to have at their centre
     * @param offsetHz how far above that the signal lies
     * @param isNamed whether the user named its frequency. If not, a retune may also be a move to another signal
     */
    public record Target(double centreHz, double offsetHz, boolean isNamed) {}
}
