package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.MatVariables.Values;
import dev.layercast.io.iq.MatVariables.Variable;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A complex vector of a MATLAB file. That holds every I and then every Q, so it is read at two places at once. */
final class MatReader implements SampleReader {
    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final int MOST_NAMES_SHOWN = 8;

    private static final String RATE_NAMES = "(?i)fs|samp(le|ling)?_?(rate|freq(uency)?)";
    private static final String CENTRE_NAMES = "(?i)fc|cent(er|re)_?freq(uency)?";

    /** A smaller figure is in megahertz or normalised, and is not used. */
    private static final double LEAST_HZ = 50e3;

    private final ByteInput file;
    private final ByteOrder order;
    private final Variable variable;
    private final Metadata metadata;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK_SAMPLES * Double.BYTES);
    private @Nullable Plane real;
    private @Nullable Plane imaginary;
    private long samplesLeft;

    private record Plane(ByteInput in, Values values) {
        int width() {
            return values.stored().sampleBytes() / 2;
        }
    }

    /** {@code name} picks the variable, and is needed only if there are several that could be samples. */
    MatReader(ByteInput in, @Nullable String name, Metadata given, Consumer<String> notes) throws IOException {
        if (!in.isRepeatable()) {
            throw in.refusal("is a MATLAB file, which cannot be read from a pipe; name the file itself");
        }
        file = in;
        order = Objects.requireNonNullElse(MatVariables.level5Order(in), ByteOrder.LITTLE_ENDIAN);
        List<Variable> all = MatVariables.list(in);
        variable = choose(all, name);
        samplesLeft = variable.count();
        Values values = variable.real();
        // The imaginary part takes at least a byte a sample.
        if (variable.packedAt() < 0
                && values.nextByte() + values.count() > in.sizeBytes().orElse(Long.MAX_VALUE)) {
            throw MatVariables.damaged(in);
        }
        notes.accept("reading the variable " + Text.quoted(variable.name()));
        metadata = new Metadata(
                SampleFormat.of(variable.type()),
                given.rateHz() != null ? null : scalar(all, RATE_NAMES, "sample rate", "sps", notes),
                given.centreHz() != null ? null : scalar(all, CENTRE_NAMES, "centre", "Hz", notes));
        in.close();
    }

    Metadata metadata() {
        return metadata;
    }

    long sampleCount() {
        return variable.count();
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (samplesLeft == 0) {
            return -1;
        }
        int count = (int) Math.min(samplesLeft, Math.min(BLOCK_SAMPLES, iq.length / 2));
        List<Plane> planes = planes();
        int bits = 4 * SampleFormat.of(variable.type()).sampleBytes();
        double scale = SampleFormat.of(variable.type()).isFloat() ? 1 : Math.scalb(1.0, 1 - bits);
        double zero =
                variable.type() == Type.U8 ? 127.5 : variable.type().name().startsWith("U") ? 1 / scale : 0;
        for (int axis = 0; axis < 2; axis++) {
            Plane plane = planes.get(axis);
            bytes.clear()
                    .limit(count * plane.width())
                    .order(plane.values().stored().order());
            while (bytes.hasRemaining()) {
                if (plane.in().read(bytes) < 0) {
                    throw MatVariables.damaged(file);
                }
            }
            Type stored = plane.values().stored().type();
            for (int i = 0, at = 0; i < count; i++, at += plane.width()) {
                iq[2 * i + axis] = (float) ((MatVariables.number(bytes, at, stored) - zero) * scale);
            }
        }
        samplesLeft -= count;
        if (samplesLeft == 0 && variable.packedAt() >= 0) {
            planes.get(1).in().skipTo(Long.MAX_VALUE); // zlib checks its sum at the end.
        }
        return count;
    }

    @Override
    public long skip(long samples) throws IOException {
        long count = Math.min(samples, samplesLeft);
        for (Plane plane : planes()) {
            plane.in().skipTo(plane.in().position() + count * plane.width());
        }
        samplesLeft -= count;
        return count;
    }

    @Override
    public @Nullable Double centreHz() {
        return metadata.centreHz();
    }

    @Override
    public void close() throws IOException {
        try (ByteInput first = real == null ? null : real.in()) {
            if (imaginary != null) {
                imaginary.in().close();
            }
        }
    }

    /** They are opened late, since reaching Q in a compressed variable means unpacking all of I. */
    private List<Plane> planes() throws IOException {
        if (real == null || imaginary == null) {
            Values values = variable.real();
            real = new Plane(openAt(values.startByte()), values);
            long at = values.nextByte();
            ByteInput in = openAt(at);
            imaginary = new Plane(in, new Values(values.stored(), at, values.count(), at));
            if (in.position() < at) {
                throw MatVariables.damaged(file);
            } else if (variable.isTagged()) {
                ByteBuffer tag = in.peek(at, MatVariables.TAG_BYTES).order(order);
                if (tag.limit() < MatVariables.TAG_BYTES) {
                    throw MatVariables.damaged(file);
                }
                imaginary = new Plane(in, MatVariables.values(file, tag, 0, at));
            }
            if (imaginary.values().count() != values.count()) {
                throw MatVariables.damaged(file);
            }
            in.skipTo(imaginary.values().startByte());
        }
        return List.of(real, imaginary);
    }

    private ByteInput openAt(long at) throws IOException {
        ByteInput in = file.again();
        try {
            if (variable.packedAt() >= 0) {
                in.skipTo(variable.packedAt());
                in = in.decoded(packed -> new InflaterInputStream(new BufferedInputStream(packed, 1 << 16)));
            }
            in.skipTo(at);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private Variable choose(List<Variable> all, @Nullable String name) throws IOException {
        List<Variable> vectors = all.stream()
                .filter(one -> one.isComplex() && one.isVector() && one.count() > 0)
                .toList();
        List<Variable> named = vectors.stream()
                .filter(one -> name == null || one.name().equals(name))
                .toList();
        if (named.size() == 1 || (name != null && !named.isEmpty())) {
            return named.get(named.size() - 1);
        } else if (vectors.isEmpty()) {
            boolean hasMatrix = all.stream().anyMatch(one -> one.isComplex() && one.count() > 1);
            throw file.refusal(
                    hasMatrix
                            ? "holds a complex matrix and not one row or column; save one column, or x(:)"
                            : "holds no complex vector outside structures and cells; save one, as in"
                                    + " iq = complex(i, q); save('iq.mat', 'iq')");
        }
        String names = vectors.stream()
                        .limit(MOST_NAMES_SHOWN)
                        .map(one -> Text.quoted(one.name()))
                        .collect(Collectors.joining(", "))
                + (vectors.size() > MOST_NAMES_SHOWN ? " and more" : "");
        throw file.refusal(
                (name == null ? "holds several complex vectors" : "has no complex vector " + Text.quoted(name))
                        + "; choose among " + names + " with --variable NAME");
    }

    private static @Nullable Double scalar(
            List<Variable> all, String names, String what, String unit, Consumer<String> notes) {
        for (Variable one : all) {
            if (one.name().matches(names) && one.scalar() >= LEAST_HZ && Double.isFinite(one.scalar())) {
                notes.accept("the " + what + " is taken from the variable " + Text.quoted(one.name()) + ": "
                        + Numbers.format(one.scalar(), unit));
                return one.scalar();
            }
        }
        return null;
    }
}
