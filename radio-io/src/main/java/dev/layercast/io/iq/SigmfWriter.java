package dev.layercast.io.iq;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.layercast.io.bytes.ByteOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a SigMF pair that is valid at every moment: the metadata comes first and is only ever replaced whole. */
public final class SigmfWriter implements SampleSink {
    /** Each gap rewrites all the metadata. Beyond this many, rewriting is held to a small share of the time. */
    private static final int GAPS_SAVED_AT_ONCE = 100;

    /** The time from one such rewrite to the next, in lengths of a rewrite: 2 % goes to them. */
    private static final int PAUSE_IN_SAVING_TIMES = 50;

    private final Path metaPath;
    private final SigmfDescription description;
    private final IqWriter data;
    private final int channels;
    private long samplesWritten;
    private int gaps;
    private boolean unsaved;
    private long nextSaveNanos;

    public SigmfWriter(Path path, SampleFormat format, double rateHz, @Nullable Double centreHz) throws IOException {
        this(path, format, rateHz, centreHz, SigmfContext.NONE);
    }

    SigmfWriter(Path path, SampleFormat format, double rateHz, @Nullable Double centreHz, SigmfContext context)
            throws IOException {
        List<Path> files = files(path);
        metaPath = files.get(0);
        channels = context.channels();
        description = new SigmfDescription(format, rateHz, centreHz, context);
        ByteOutput.requireWritable(metaPath);
        data = new IqWriter(ByteOutput.create(files.get(1)), format);
        save();
    }

    /** The metadata file and the data file, given either of them or their stem. */
    public static List<Path> files(Path path) {
        Path stem = FileNames.isSigmf(path) ? FileNames.withExtension(path, "") : path;
        return List.of(Path.of(stem + ".sigmf-meta"), Path.of(stem + ".sigmf-data"));
    }

    @Override
    public void markGap(long samplesLost) {
        if (description.addGap(samplesWritten / channels, samplesLost / channels)) {
            gaps++;
            unsaved = true;
        }
    }

    @Override
    public void write(float[] iq, int sampleCount) throws IOException {
        if (unsaved && (gaps <= GAPS_SAVED_AT_ONCE || System.nanoTime() - nextSaveNanos >= 0)) {
            save();
        }
        data.write(iq, sampleCount);
        samplesWritten += sampleCount;
    }

    @Override
    public void close() throws IOException {
        try (data) {
            if (unsaved) {
                save();
            }
        }
    }

    private void save() throws IOException {
        long startNanos = System.nanoTime();
        Path draft = Path.of(metaPath + "." + ProcessHandle.current().pid() + ".part");
        try {
            try (ByteOutput out = ByteOutput.create(draft)) {
                out.write(description.toJson());
            }
            Files.move(draft, metaPath, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        unsaved = false;
        nextSaveNanos = startNanos + PAUSE_IN_SAVING_TIMES * (System.nanoTime() - startNanos);
    }
}
