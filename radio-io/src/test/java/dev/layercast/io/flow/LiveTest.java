package dev.layercast.io.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.Recordings;
import dev.layercast.io.iq.SampleFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The job stands for the warm-up. It ends only when the pipe's writer has got rid of two transfers. */
@Timeout(60)
class LiveTest {
    private static final int TRANSFER_BYTES = 1 << 18;

    private final byte[] bytes = new byte[32 * TRANSFER_BYTES];
    private final ByteArrayInputStream pipe = new ByteArrayInputStream(bytes);
    private final float[] iq = new float[2 * 1001];

    @Test
    void aPipeKeepsFlowingDuringALongJobAndLosesNothing() throws IOException {
        new Random(1).nextBytes(bytes);
        Live live = prepared();
        var read = new ByteArrayOutputStream();
        for (int count = live.read(iq); count >= 0; count = live.read(iq)) {
            for (int i = 0; i < 2 * count; i++) {
                read.write(Math.round(128 * iq[i]));
            }
        }
        assertThat(read.toByteArray()).isEqualTo(bytes);
    }

    @Test
    void itKeepsFlowingWhileTheKeptSamplesAreRead() throws Exception {
        Live live = prepared();
        int before = pipe.available();
        Thread.sleep(400);
        live.read(iq);
        assertThat(before - pipe.available()).isGreaterThanOrEqualTo(TRANSFER_BYTES);
    }

    private Live prepared() throws IOException {
        var given = new Metadata(SampleFormat.CS8, null, null);
        var recording = Recordings.open(ByteInput.of("pipe", pipe), new Recordings.Request(given, Metadata.NONE, null));
        Live live = Live.ofPipe(recording.samples(1e9));
        Live.prepare(List.of(live), () -> {
            while (pipe.available() > bytes.length - 2 * TRANSFER_BYTES) {
                LockSupport.parkNanos(1_000_000);
            }
        });
        return live;
    }
}
