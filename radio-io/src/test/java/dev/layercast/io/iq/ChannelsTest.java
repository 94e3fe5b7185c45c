package dev.layercast.io.iq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sample n of channel c is (n, c) throughout, stored as SigMF 1.2 lays channels out: a sample of each in turn. */
class ChannelsTest {
    private static final int SAMPLES = 100_000;
    private static final Metadata FLOATS = new Metadata(SampleFormat.CF32, 1e6, null);
    private static final Recording.Target CENTRE = new Recording.Target(0, 0, false);

    @TempDir
    Path folder;

    private record Read(long samples, long lost) {}

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void aPipeIsSplitAndAllChannelsSkipAlike(int count) throws IOException {
        var request = new Recordings.Request(FLOATS, Metadata.NONE, null, new ChannelRequest(4, count));
        try (Recording recording = Recordings.open(pipe(count), request)) {
            List<RecordedSamples> channels = recording.channels(1e6, CENTRE);
            assertThat(channels).hasSize(count);
            for (RecordedSamples channel : channels) {
                assertThat(channel.skip(12_345)).isEqualTo(12_345);
            }
            for (int c = 0; c < count; c++) {
                assertThat(check(channels.get(c), c, 12_345)).isEqualTo(new Read(SAMPLES - 12_345, 0));
            }
        }
    }

    @Test
    void sigmfStatesItsChannelsAndGapsAndIsWrittenBackAlike() throws IOException {
        ByteBuffer all = bytes(2);
        // Samples 1000 to 1499 were lost.
        ByteBuffer kept = ByteBuffer.allocate(all.limit() - 8000).put(all.slice(0, 16_000));
        Path data = Files.write(
                folder.resolve("a.sigmf-data"),
                kept.put(all.slice(24_000, all.limit() - 24_000)).array());
        Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "cf32_le", "core:num_channels": 2},
                 "captures": [{"core:sample_start": 0}, {"core:sample_start": 1000, "core:global_index": 1500}]}""");
        Path copy = folder.resolve("b.sigmf-data");
        try (Recording recording = open(data, 4);
                SampleSink sink = IqFile.of(copy, null).create(1e6, null, SigmfContext.NONE.withChannels(2))) {
            assertThat(recording.sampleCount()).hasValue(SAMPLES);
            SampleSource both = Interleaved.of(List.copyOf(recording.channels(1e6, CENTRE)));
            float[] iq = new float[2 * 777];
            for (int count = both.read(iq); count >= 0; count = both.read(iq)) {
                if (both.samplesLostBeforeRead() > 0) {
                    sink.markGap(both.samplesLostBeforeRead());
                }
                sink.write(iq, count);
            }
        }
        assertThat(copy).hasSameBinaryContentAs(data);
        try (Recording recording = open(copy, 4)) {
            List<RecordedSamples> channels = recording.channels(1e6, CENTRE);
            assertThat(check(channels.get(1), 1, 0)).isEqualTo(new Read(SAMPLES - 500, 500));
            assertThat(check(channels.get(0), 0, 0)).isEqualTo(new Read(SAMPLES - 500, 500));
        }
    }

    @Test
    void tooManyChannelsAreRefused() throws IOException {
        Path data = Files.write(folder.resolve("a.sigmf-data"), new byte[400]);
        Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "ci8", "core:num_channels": 5}}""");
        assertThatThrownBy(() -> open(data, 4)).hasMessageContaining("5 channels");
    }

    @Test
    void aShortQueueHoldsTheFasterThreadBackAndLosesNothing() throws Exception {
        List<SampleSource> channels = split(Duration.ofMinutes(5));
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Callable<Read>> readers = List.of(() -> check(channels.get(0), 0, 0), () -> check(channels.get(1), 1, 0));
        for (Future<Read> read : threads.invokeAll(readers)) {
            assertThat(read.get()).isEqualTo(new Read(SAMPLES, 0));
        }
        threads.shutdown();
    }

    @Test
    void aChannelThatIsNotReadGetsAGapAndDoesNotStopTheOther() throws IOException {
        List<SampleSource> channels = split(Duration.ofMillis(1));
        assertThat(check(channels.get(0), 0, 0)).isEqualTo(new Read(SAMPLES, 0));
        Read late = check(channels.get(1), 1, 0);
        assertThat(late.samples()).isBetween(1L, 20_000L);
        assertThat(late.samples() + late.lost()).isEqualTo(SAMPLES);
    }

    private static Recording open(Path path, int most) throws IOException {
        return Recordings.open(
                List.of(path), new Recordings.Request(FLOATS, Metadata.NONE, null, new ChannelRequest(most, null)));
    }

    private static List<SampleSource> split(Duration patience) throws IOException {
        var reader = new IqReader(pipe(2), Layout.from(FLOATS, 0).plan().runs(16), SampleFormat.CF32, 2, null);
        var channels = new ArrayList<SampleSource>();
        new Splitter(reader, 2, 2, 10_000, patience)
                .outlets()
                .forEach(one -> channels.add(new ReaderSamples(one, 1e6)));
        return channels;
    }

    private static ByteInput pipe(int channels) {
        return ByteInput.of("pipe", new ByteArrayInputStream(bytes(channels).array()));
    }

    private static ByteBuffer bytes(int channels) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * channels * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < channels * SAMPLES; i++) {
            int sample = i / channels;
            bytes.putFloat(sample).putFloat(i % channels);
        }
        return bytes.flip();
    }

    private static Read check(SampleSource source, int channel, long first) throws IOException {
        float[] iq = new float[2 * (1000 + 337 * channel)];
        long samples = 0;
        long lost = 0;
        int wrong = 0;
        for (int count = source.read(iq); count >= 0; count = source.read(iq)) {
            lost += source.samplesLostBeforeRead();
            for (int i = 0; i < count; i++, samples++) {
                wrong += (long) iq[2 * i] == first + samples + lost && iq[2 * i + 1] == channel ? 0 : 1;
            }
        }
        assertThat(wrong).isZero();
        return new Read(samples, lost);
    }
}
