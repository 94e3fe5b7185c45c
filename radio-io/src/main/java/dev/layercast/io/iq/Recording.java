package dev.layercast.io.iq;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** An open file or pipe of samples whose format is settled. {@link Recordings} opens one. */
public final class Recording implements Closeable {
    private static final double HIGHEST_RATE_HZ = 1e10;

    private final ByteInput in;
    private final List<Layout.Run> runs;
    private final List<Path> files;
    private final List<String> notes;
    private final Metadata metadata;
    private final SampleFormat format;

    /** Where the layout's format comes from. */
    enum Label {
        /** A header that the samples' writer made along with them. */
        HEADER,
        /** A SigMF datatype, which people edit and libraries have got wrong. */
        DATATYPE,
        /** The file's name, or nothing. */
        NAME
    }

    Recording(ByteInput in, Layout layout, Label label, Metadata given, List<Path> files, List<String> notes)
            throws IOException {
        this.in = in;
        this.files = files;
        this.notes = notes;
        runs = layout.runs();
        Metadata known = given.or(layout.metadata());
        Double rateHz = known.rateHz();
        if (rateHz != null && !(rateHz > 0 && rateHz <= HIGHEST_RATE_HZ)) {
            throw in.refusal("states an impossible sample rate of " + rateHz + "; give --sample-rate");
        }
        Layout.Run first = runs.stream()
                .filter(run -> run.endByte() > run.startByte())
                .findFirst()
                .orElse(runs.get(0));
        if (first.endByte() <= first.startByte()
                || !in.peek(first.startByte(), 1).hasRemaining()) {
            throw in.refusal((first.startByte() == 0 ? "is empty" : "has no samples after its header")
                    + "; check the program that wrote it");
        }
        SampleFormat stated = known.format();
        if (stated == null) {
            format = guessed(FormatGuess.of(in, first));
        } else {
            format = stated;
            if (label != Label.HEADER && given.format() == null) {
                checkLabel(FormatGuess.of(in, first).format().orElse(stated), label);
            }
        }
        metadata = known.or(new Metadata(format, null, null));
    }

    public String name() {
        return in.name();
    }

    public SampleFormat format() {
        return format;
    }

    /** The options, and for the rest what the recording says. */
    public Metadata metadata() {
        return metadata;
    }

    /** Every file that belongs to the recording. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** What was assumed, one line each. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The length, lost samples included. Empty for a pipe. */
    public OptionalLong sampleCount() throws IOException {
        long sizeBytes = in.sizeBytes().orElse(runs.get(runs.size() - 1).endByte());
        if (sizeBytes == Layout.TO_THE_END) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(runs.stream()
                .filter(run -> run.startByte() < sizeBytes)
                .mapToLong(run -> run.samplesLostBefore()
                        + (Math.min(run.endByte(), sizeBytes) - run.startByte()) / format.sampleBytes())
                .sum());
    }

    /** The samples, which can be had once. Closing them closes the recording. */
    public SampleSource samples(double rateHz) {
        return new IqReader(in, runs, format, rateHz);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private SampleFormat guessed(FormatGuess guess) throws IOException {
        if (guess.isSilent()) {
            notes.add("too little signal to tell the sample format; assuming cf32 (--format overrides)");
            return SampleFormat.CF32;
        }
        SampleFormat found = guess.format()
                .orElseThrow(
                        () -> in.refusal(
                                "the sample format shows in neither the name nor the bytes; give --format cf32, cs16, cs8 or cu8"));
        notes.add("the samples look like " + found + " (--format overrides)");
        return found;
    }

    private void checkLabel(SampleFormat looks, Label label) throws IOException {
        if (!looks.equals(format) && (looks.isFloat() || format.isFloat() || SampleFormat.COMMON.contains(format))) {
            String complaint = "is labelled " + format + ", but its samples look like " + looks + "; give --format "
                    + looks + (label == Label.DATATYPE ? " or mend core:datatype" : " if there is no lock");
            // At a level of one count, 16-bit samples cannot be told from 8-bit ones.
            if (label == Label.DATATYPE && !(format.equals(SampleFormat.CS16) && looks.equals(SampleFormat.CS8))) {
                throw in.refusal(complaint);
            }
            notes.add(in.refusal(complaint).getMessage());
        }
    }
}
