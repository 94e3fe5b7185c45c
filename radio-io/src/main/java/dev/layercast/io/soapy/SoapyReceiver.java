package dev.layercast.io.soapy;

import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.GainControl;
import dev.layercast.io.radio.GainRequest;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A radio that receives through SoapySDR, with a source for each of its channels. The channels share one stream, one
 * tuning and one gain, and each may have a reader of its own. Closing any closes all.
 */
public final class SoapyReceiver {
    /** A read that takes longer than this has waited for the antenna, rather than copied what was queued. */
    private static final long COPYING_NANOS = 1_000_000;

    /** A change of gain shows in the samples within this time, beyond what is queued. */
    private static final double GAIN_DELAY_SECONDS = 0.02;

    private final Device device;
    private final Connection connection;
    private final Setup setup;
    private final ReceiveStages gain;
    private final boolean isGainAutomatic;
    private final List<ByteBuffer> buffers = new ArrayList<>();
    private final List<Antenna> antennas = new ArrayList<>();
    private GainControl gainControl;
    private @Nullable GapMeter gaps;
    private long staleSamples;
    private volatile Tuning tuning;
    private volatile Shortfalls overruns = Shortfalls.NONE;

    private SoapyReceiver(Device device, int channels, TuningRequest request, GainRequest wantedGain, AntennaPort port)
            throws SoapyException {
        this.device = device;
        connection = new Connection(device, request, port);
        setup = connection.setup();
        tuning = setup.tuning;
        isGainAutomatic = wantedGain.isAutomatic();
        gainControl = new GainControl(tuning.sampleRateHz());

        ReceiveStages[] stages = new ReceiveStages[1];
        connection.use(() -> stages[0] = new ReceiveStages(device, setup, wantedGain));
        if (stages[0] == null) {
            throw device.failure("not started, because the program is ending");
        }
        gain = stages[0];
        for (int i = 0; i < channels; i++) {
            buffers.add(ByteBuffer.allocateDirect(setup.blockSamples * setup.format.sampleBytes()));
            antennas.add(new Antenna());
        }
    }

    /** Opens the first {@code channels} of a device. {@code arguments} are SoapySDR's, such as {@code driver=rtlsdr}. */
    public static List<RadioSource> open(
            String arguments, int channels, TuningRequest request, GainRequest gain, AntennaPort port)
            throws SoapyException {
        return open(
                new NativeDevice(arguments, NativeDevice.Direction.RECEIVE, channels), channels, request, gain, port);
    }

    static List<RadioSource> open(
            Device device, int channels, TuningRequest request, GainRequest gain, AntennaPort port)
            throws SoapyException {
        return List.copyOf(new SoapyReceiver(device, channels, request, gain, port).antennas);
    }

    /** Gives every antenna its next block, unless the connection closes first. */
    private void receive() throws SoapyException {
        if (gaps == null) {
            connection.start();
            gaps = new GapMeter(
                    tuning.sampleRateHz(), setup.blockSamples, setup.samplesKeptAtOverflow, System.nanoTime());
        }
        boolean overflowed = false;
        long deadline = System.nanoTime() + Connection.SILENCE_NANOS;
        for (boolean isLastTry = false; !connection.closing(); ) {
            long before = System.nanoTime();
            int count = device.read(buffers, setup.blockSamples);
            long now = System.nanoTime();
            if (count > 0) {
                long lost = gaps.reading(count, overflowed, now - before > COPYING_NANOS, device.readTimeNanos(), now);
                overruns = overflowed ? overruns.plus(new Shortfalls(1, lost)) : overruns;
                share(count, lost, gaps.backlogSamples());
                return;
            } else if (count < Device.TIMEOUT && count != Device.OVERFLOW) {
                throw connection.streamFailure(count);
            } else if (isLastTry) {
                throw connection.streamFailure(Device.TIMEOUT);
            }
            overflowed |= count == Device.OVERFLOW;
            // One more read follows the deadline, in case it was this process that stood still.
            isLastTry = now - deadline > 0;
        }
    }

    private void share(int count, long lost, long backlogSamples) throws SoapyException {
        for (int i = 0; i < antennas.size(); i++) {
            Block block = antennas.get(i).spare();
            setup.format.decode(buffers.get(i).clear(), block.iq, count);
            for (int k = 0; setup.scale != 1 && k < 2 * count; k++) {
                block.iq[k] *= setup.scale;
            }
            block.count = count;
            block.lostBefore = lost;
            antennas.get(i).full.add(block);
            if (i == 0) {
                adjustGain(block, backlogSamples);
            }
        }
    }

    private void adjustGain(Block block, long backlogSamples) throws SoapyException {
        if (staleSamples > 0) {
            staleSamples -= block.count;
        } else if (isGainAutomatic) {
            double changeDb = gainControl.observe(block.iq, block.count);
            if (changeDb != 0 && gain.change(changeDb)) {
                staleSamples = Math.min(backlogSamples, setup.queueSamples)
                        + (long) (GAIN_DELAY_SECONDS * tuning.sampleRateHz());
            }
        }
    }

    private static final class Block {
        final float[] iq;
        int count;
        long lostBefore;

        Block(int samples) {
            iq = new float[2 * samples];
        }
    }

    /** Its queues are used only within a step of the connection. */
    private final class Antenna implements RadioSource {
        private final ArrayDeque<Block> full = new ArrayDeque<>();
        private final ArrayDeque<Block> empty = new ArrayDeque<>();
        private Block current = new Block(setup.blockSamples);
        private int taken;
        private long lostBeforeRead;

        /** A reader that is a whole queue behind the others loses its oldest block. */
        Block spare() {
            if (full.size() > 1 && (long) full.size() * setup.blockSamples >= setup.queueSamples) {
                Block oldest = full.removeFirst();
                full.getFirst().lostBefore += oldest.lostBefore + oldest.count;
                return oldest;
            }
            return empty.isEmpty() ? new Block(setup.blockSamples) : empty.removeFirst();
        }

        @Override
        public int read(float[] iq) throws SoapyException {
            lostBeforeRead = 0;
            if (taken == current.count) {
                connection.use(this::next);
                if (taken == current.count) {
                    return -1;
                }
            }
            int count = Math.min(iq.length / 2, current.count - taken);
            System.arraycopy(current.iq, 2 * taken, iq, 0, 2 * count);
            taken += count;
            return count;
        }

        private void next() throws SoapyException {
            if (full.isEmpty()) {
                receive();
            }
            if (!full.isEmpty()) {
                empty.add(current);
                current = full.removeFirst();
                taken = 0;
                lostBeforeRead = current.lostBefore;
            }
        }

        @Override
        public long samplesLostBeforeRead() {
            return lostBeforeRead;
        }

        @Override
        public void retune(long centreHz) throws SoapyException {
            connection.use(() -> {
                connection.stop();
                setup.setFrequency(centreHz);
                tuning = tuning.withCentreHz(centreHz);
                gainControl = new GainControl(tuning.sampleRateHz());
                gaps = null;
                antennas.forEach(antenna -> antenna.full.clear());
                taken = current.count;
            });
        }

        @Override
        public String name() {
            return device.name();
        }

        @Override
        public Tuning tuning() {
            return tuning;
        }

        @Override
        public SampleFormat format() {
            return setup.format;
        }

        @Override
        public String gain() {
            return gain.toString();
        }

        @Override
        public double gainDb() {
            return gain.totalDb();
        }

        @Override
        public Optional<Shortfalls> overruns() {
            return Optional.of(overruns);
        }

        @Override
        public int queueSamples() {
            return setup.queueSamples;
        }

        @Override
        public void close() {
            connection.close();
        }
    }
}
