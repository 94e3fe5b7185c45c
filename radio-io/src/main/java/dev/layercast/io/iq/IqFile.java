package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recording that is yet to be written. Its extension chooses between raw samples, SigMF and WAV. */
public record IqFile(Path path, SampleFormat format) {
    /** Without {@code wanted}, the format is that of the extension, or else cs16 in WAV and cf32 in the rest. */
    public static IqFile of(Path path, @Nullable SampleFormat wanted) throws RefusedException {
        String extension = FileNames.extension(path);
        SampleFormat format = wanted != null ? wanted : FileNames.format(path);
        if (extension.matches("sdriq|ziq2?|coco|zip|gz|xz|zstd?|npy|npz|mat|sigmf-collection")) {
            throw new RefusedException(
                    path,
                    "." + extension + " is not written; use .sigmf-data, .sigmf, .wav, .cf32, .cs16, .cs8 or .cu8");
        } else if (isWav(path)) {
            return new IqFile(path, format != null ? nearestInWav(format) : SampleFormat.CS16);
        } else if (format != null && extension.startsWith("sigmf")) {
            return new IqFile(path, nearestInSigmf(format));
        }
        return new IqFile(path, format != null ? format : SampleFormat.CF32);
    }

    /** Refuses a container that has no room for so many channels. */
    public void requireRoomFor(int channels) throws RefusedException {
        if (channels > 1 && isWav(path)) {
            throw new RefusedException(path, "WAV holds one antenna's samples; write SigMF or raw samples");
        }
    }

    /** Every file that {@link #create} replaces. */
    public List<Path> files() {
        return isSigmfPair() ? SigmfWriter.files(path) : List.of(path);
    }

    /** The rate and the centre are stored where the container has room for them. */
    public SampleSink create(double rateHz, @Nullable Double centreHz) throws IOException {
        return create(rateHz, centreHz, SigmfContext.NONE);
    }

    /** Only SigMF has room for the context. */
    public SampleSink create(double rateHz, @Nullable Double centreHz, SigmfContext context) throws IOException {
        if (isSigmfPair()) {
            return new SigmfWriter(path, format, rateHz, centreHz, context);
        }
        ByteOutput out = ByteOutput.create(path);
        if (FileNames.extension(path).equals("sigmf")) {
            String stem = String.valueOf(FileNames.withExtension(path, "").getFileName());
            return new SigmfArchiveWriter(out, stem, format, new SigmfDescription(format, rateHz, centreHz, context));
        }
        return isWav(path) ? new WavWriter(out, format, rateHz, centreHz) : new IqWriter(out, format);
    }

    /** WAV is little-endian, with unsigned bytes and wider integers signed. */
    private static SampleFormat nearestInWav(SampleFormat format) {
        return SampleFormat.of(
                switch (format.type()) {
                    case S8 -> Type.U8;
                    case U16 -> Type.S16;
                    case S24_IN_32 -> Type.S24;
                    case U32, S64 -> Type.S32;
                    default -> format.type();
                });
    }

    private static SampleFormat nearestInSigmf(SampleFormat format) {
        return switch (format.type()) {
            case S24, S24_IN_32, S64 -> new SampleFormat(Type.S32, format.order());
            default -> format;
        };
    }

    private boolean isSigmfPair() {
        return FileNames.extension(path).matches("sigmf-(meta|data)");
    }

    private static boolean isWav(Path path) {
        return FileNames.extension(path).matches("wav|rf64");
    }
}
