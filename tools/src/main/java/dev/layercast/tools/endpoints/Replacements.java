package dev.layercast.tools.endpoints;

import dev.layercast.io.PacketSink;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.iq.SampleSink;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Outputs that take the place of a file, which stays as it is until there is something to write. */
final class Replacements {
    private Replacements() {}

    static PacketSink ofPackets(String name, Pending<PacketSink> pending, Consumer<String> notes) {
        var late = new Late<>(name, pending, notes);
        return new PacketSink() {
            @Override
            public void write(byte[] packets, int packetCount) throws IOException {
                if (packetCount > 0) {
                    late.sink().write(packets, packetCount);
                }
            }

            @Override
            public void close() throws IOException {
                late.close();
            }
        };
    }

    static SampleSink ofSamples(String name, Pending<SampleSink> pending, Consumer<String> notes) {
        var late = new Late<>(name, pending, notes);
        return new SampleSink() {
            private long gap;

            @Override
            public void write(float[] iq, int sampleCount) throws IOException {
                if (sampleCount > 0) {
                    if (gap > 0) {
                        late.sink().markGap(gap);
                        gap = 0;
                    }
                    late.sink().write(iq, sampleCount);
                }
            }

            @Override
            public void markGap(long samplesLost) {
                gap += samplesLost;
            }

            @Override
            public void close() throws IOException {
                late.close();
            }
        };
    }

    /** It takes the place of a file only if it {@code replaces} one; a pipe or a new file is opened at once. */
    static ByteSink ofBytes(String name, Pending<ByteOutput> pending, boolean replaces, Consumer<String> notes)
            throws IOException {
        var late = new Late<>(name, pending, notes);
        if (!replaces) {
            late.sink();
        }
        return new ByteSink() {
            @Override
            public void write(ByteBuffer bytes) throws IOException {
                late.sink().write(bytes);
            }

            @Override
            public void close() throws IOException {
                late.close();
            }
        };
    }

    private static final class Late<T extends Closeable> implements Closeable {
        private final String name;
        private final Pending<T> pending;
        private final Consumer<String> notes;
        private volatile @Nullable T sink;
        private volatile boolean isSettled;

        Late(String name, Pending<T> pending, Consumer<String> notes) {
            this.name = name;
            this.pending = pending;
            this.notes = notes;
        }

        T sink() throws IOException {
            T created = sink;
            if (created == null) {
                isSettled = true;
                created = pending.create();
                sink = created;
            }
            return created;
        }

        @Override
        public void close() throws IOException {
            try (T created = sink) {
                if (!isSettled) {
                    isSettled = true;
                    notes.accept(name + " is left as it was, since there was nothing to write to it");
                }
            }
        }
    }
}
