package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a look at a file's samples and inner headers tells before it is read. */
final class Survey {
    private static final int MOST_CENTRES = 200_000;

    private Survey() {}

    /** The format of the samples: that of their label, unless the bytes leave no doubt that it is another. */
    static SampleFormat format(ByteInput in, Layout layout, @Nullable SampleFormat label, Consumer<String> notes)
            throws IOException {
        Layout.Runs runs = layout.plan().runs(label == null ? 2 : label.sampleBytes());
        Layout.Run first = firstSamples(in, runs);
        if (first == null) {
            return label == null ? SampleFormat.CF32 : label;
        }
        long end = first.endByte();
        // Runs that only gaps and retunes part lie side by side, and are looked at together.
        while (runs instanceof Layout.Listed) {
            Layout.Run next = runs.next(Layout.TO_THE_END);
            if (next == null || next.startByte() != end) {
                break;
            }
            end = next.endByte();
        }
        FormatGuess guess = FormatGuess.of(in, first.startByte(), end);
        if (label == null) {
            return guessed(in, guess, notes);
        }
        Optional<SampleFormat> other = guess.contradicting(label);
        if (other.isPresent()) {
            notes.accept(in.refusal("is labelled " + label + ", but its samples look like " + other.get()
                            + "; reading them as " + other.get() + " (--format overrides)")
                    .getMessage());
        } else if (label.sampleBytes() == 2 && guess.format().equals(Optional.of(SampleFormat.CS16))) {
            notes.accept(
                    in.refusal("is labelled " + label + ", but may be cs16; give --format cs16 if there is no lock")
                            .getMessage());
        } else if (guess.rulesOut(label)) {
            notes.accept(in.refusal("is labelled " + label + ", but its bytes do not look like floats; give --format"
                            + " if there is no lock")
                    .getMessage());
        }
        return other.orElse(label);
    }

    /** Walks through the runs of a file, so that what is wrong with a later header is refused before anything is done. */
    static Part.Extent extent(ByteInput in, Layout layout, int sampleBytes, @Nullable Double firstCentreHz)
            throws IOException {
        Set<Double> centresHz = new LinkedHashSet<>();
        if (firstCentreHz != null) {
            centresHz.add(firstCentreHz);
        }
        if (firstSamples(in, layout.plan().runs(sampleBytes)) == null) {
            return new Part.Extent(OptionalLong.of(0), 0, centresHz);
        }
        Layout.Runs runs = layout.plan().runs(sampleBytes);
        if (in.sizeBytes().isEmpty() && !(runs instanceof Layout.Listed)) {
            return new Part.Extent(OptionalLong.empty(), 0, centresHz);
        }
        long sizeBytes = in.sizeBytes().orElse(Layout.TO_THE_END);
        long samples = 0;
        long lastBytes = 0;
        long end = 0;
        for (Layout.Run run = runs.next(Layout.TO_THE_END); run != null; run = runs.next(Layout.TO_THE_END)) {
            if (run.startByte() < sizeBytes) {
                end = Math.min(run.endByte(), sizeBytes);
                lastBytes = end - run.startByte();
                samples += run.samplesLostBefore() + lastBytes / sampleBytes;
                if (run.centreHz() != null && centresHz.size() < MOST_CENTRES) {
                    centresHz.add(run.centreHz());
                }
            }
        }
        return end == Layout.TO_THE_END
                ? new Part.Extent(OptionalLong.empty(), 0, centresHz)
                : new Part.Extent(OptionalLong.of(samples), (int) (lastBytes % sampleBytes), centresHz);
    }

    private static Layout.@Nullable Run firstSamples(ByteInput in, Layout.Runs runs) throws IOException {
        Layout.Run run = runs.next(Layout.TO_THE_END);
        while (run != null && run.endByte() <= run.startByte()) {
            run = runs.next(Layout.TO_THE_END);
        }
        return run != null && in.peek(run.startByte(), 1).hasRemaining() ? run : null;
    }

    private static SampleFormat guessed(ByteInput in, FormatGuess guess, Consumer<String> notes) throws IOException {
        if (guess.isSilent()) {
            notes.accept("too little signal to tell the sample format; assuming cf32 (--format overrides)");
            return SampleFormat.CF32;
        }
        SampleFormat found = guess.format()
                .orElseThrow(
                        () -> in.refusal("the sample format shows in neither the name nor the bytes; give --format,"
                                + " such as cf32, cs16, cs8 or cu8"));
        notes.accept("the samples look like " + found + " (--format overrides)");
        return found;
    }
}
