package dev.layercast.tools.endpoints;

import dev.layercast.io.PacketSink;
import dev.layercast.io.bytes.OutputClosedException;
import dev.layercast.io.iq.SampleSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The outputs of one command. One whose reader has gone is dropped, and only the last to go ends the command. */
final class OpenOutputs {
    private final AtomicInteger open = new AtomicInteger();
    private final Consumer<String> notes;

    OpenOutputs(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Counts something that wants the whole run, and has no pipe to close. */
    void addLasting() {
        open.incrementAndGet();
    }

    PacketSink add(PacketSink sink) {
        var output = new Output();
        return new PacketSink() {
            @Override
            public void write(byte[] packets, int packetCount) throws IOException {
                output.attempt(() -> sink.write(packets, packetCount));
            }

            @Override
            public void close() throws IOException {
                sink.close();
            }
        };
    }

    SampleSink add(SampleSink sink) {
        var output = new Output();
        return new SampleSink() {
            @Override
            public void write(float[] iq, int sampleCount) throws IOException {
                output.attempt(() -> sink.write(iq, sampleCount));
            }

            @Override
            public void markGap(long samplesLost) {
                sink.markGap(samplesLost);
            }

            @Override
            public void close() throws IOException {
                sink.close();
            }
        };
    }

    ByteSink add(ByteSink sink) {
        var output = new Output();
        return new ByteSink() {
            @Override
            public void write(ByteBuffer bytes) throws IOException {
                output.attempt(() -> sink.write(bytes));
            }

            @Override
            public void close() throws IOException {
                sink.close();
            }
        };
    }

    private interface Write {
        void run() throws IOException;
    }

    /** One thread writes to each. */
    private final class Output {
        private boolean isClosed;

        Output() {
            open.incrementAndGet();
        }

        void attempt(Write write) throws IOException {
            try {
                if (!isClosed) {
                    write.run();
                }
            } catch (OutputClosedException e) {
                isClosed = true;
                if (open.decrementAndGet() == 0) {
                    throw e;
                }
                notes.accept(e.getMessage() + "; the other outputs carry on");
            }
        }
    }
}
