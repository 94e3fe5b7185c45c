package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A NumPy {@code .npy} file of samples: a complex row or column, or real pairs that lie as I, Q, I, Q. */
final class NpyHeader implements JoinedFiles.Kind {
    private static final long MAGIC_BITS = 0x934E554D5059L;
    /** Past any file, and small enough to be added to. */
    private static final double LARGEST_BYTES = 0x1p60;

    private final boolean isFormatGiven;
    private final Consumer<String> notes;

    NpyHeader(Metadata given, Consumer<String> notes) {
        isFormatGiven = given.format() != null;
        this.notes = notes;
    }

    static boolean isAtStartOf(ByteInput in) throws IOException {
        return in.has(0, NpyDictionary.MAGIC);
    }

    @Override
    public int find(ByteBuffer bytes, int places) {
        int end = Math.min(places, bytes.limit() - Long.BYTES + 1);
        for (int at = 0; at < end; at++) {
            long head = bytes.getLong(at);
            if (head >>> 16 == MAGIC_BITS && (head & 0xFCFF) == 0) {
                return at;
            }
        }
        return -1;
    }

    @Override
    public JoinedFiles.Header read(ByteInput in, long at) throws IOException {
        NpyDictionary array = NpyDictionary.read(in, at);
        List<Double> sides = array.sides().stream().filter(side -> side != 1).toList();
        boolean isComplex = array.type().contains("c");
        SampleFormat format = format(array);
        if (format == null || (array.hasTwoFields() && isComplex)) {
            throw in.refusal("holds NumPy values of type " + Text.quoted(array.type())
                    + "; save the samples with numpy.save(name, x.astype(numpy.complex64))");
        }
        boolean isPaired = array.hasTwoFields() || isComplex;
        requireVector(in, sides, isPaired, array.isFortran(), format);
        double values = sides.stream().reduce(1.0, (a, b) -> Math.min(LARGEST_BYTES, a * b));
        long dataStart = array.dataStart();
        long end = dataStart + (long) Math.min(LARGEST_BYTES, values * format.sampleBytes() / (isPaired ? 1 : 2));
        long fileBytes = in.sizeBytes().orElse(-1);
        if (fileBytes >= 0 && end > fileBytes) {
            notes.accept(in.refusal("is shorter than its header says; reading what there is")
                    .getMessage());
        }
        boolean isSure = end == fileBytes || (end < fileBytes && in.has(end, NpyDictionary.MAGIC));
        return new JoinedFiles.Header(new Metadata(format, null, null), dataStart, end, isSure);
    }

    private void requireVector(
            ByteInput in, List<Double> sides, boolean isPaired, boolean isFortran, SampleFormat format)
            throws IOException {
        if (!isPaired && sides.size() == 2 && sides.get(isFortran ? 0 : 1) == 2) {
            notes.accept("the array is real, and its pairs are taken as I and Q");
        } else if (sides.size() > 1) {
            throw in.refusal("holds a " + (isPaired ? "complex" : "real") + " matrix and not one row or column of"
                    + " complex samples; save " + (isPaired ? "one row, or x.ravel()" : "i + 1j * q"));
        } else if (!isPaired && !isFormatGiven) {
            throw in.refusal(
                    "is real-valued; save complex samples or, if it holds I, Q, I, Q, give --format " + format);
        }
    }

    private static @Nullable SampleFormat format(NpyDictionary array) {
        Type type =
                switch (array.type().replaceFirst("^[<>|=]", "")) {
                    case "c8", "f4" -> Type.F32;
                    case "c16", "f8" -> Type.F64;
                    case "i1" -> Type.S8;
                    case "u1" -> Type.U8;
                    case "i2" -> Type.S16;
                    case "u2" -> Type.U16;
                    case "i4" -> Type.S32;
                    case "u4" -> Type.U32;
                    case "i8" -> Type.S64;
                    default -> null;
                };
        return type == null ? null : new SampleFormat(type, array.order());
    }
}
