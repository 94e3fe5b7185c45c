package dev.layercast.io.soapy;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.hackrf.Model;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A radio that transmits through SoapySDR, on its first channels. Several are written interleaved, as in a file. */
public final class SoapySink implements RadioSink {
    private final Device device;
    private final Connection connection;
    private final Setup setup;

    /** For each channel: a block, or before the start half a queue: a module starts to send as soon as it is switched on. */
    private final float[][] held;

    private final List<ByteBuffer> bytes;
    private int heldSamples;
    private double gainDb;
    private boolean onAir;
    private volatile Optional<Shortfalls> underruns = Optional.of(Shortfalls.NONE);

    /** {@code arguments} are SoapySDR's, such as {@code driver=lime}. Unless it is given, the gain is the lowest. */
    public SoapySink(String arguments, int channels, TuningRequest request, OptionalDouble gainDb, AntennaPort port)
            throws SoapyException {
        this(new NativeDevice(arguments, NativeDevice.Direction.TRANSMIT, channels), channels, request, gainDb, port);
    }

    SoapySink(Device device, int channels, TuningRequest request, OptionalDouble wantedGainDb, AntennaPort port)
            throws SoapyException {
        this.device = device;
        connection = new Connection(device, request, port);
        setup = connection.setup();
        held = new float[channels][2 * setup.blockSamples * Math.max(1, setup.queueSamples / 2 / setup.blockSamples)];
        bytes = Stream.generate(() -> ByteBuffer.allocateDirect(setup.blockSamples * setup.format.sampleBytes()))
                .limit(channels)
                .toList();
        connection.use(() -> setGain(wantedGainDb));
    }

    @Override
    public String name() {
        return device.name();
    }

    @Override
    public Tuning tuning() {
        return setup.tuning;
    }

    @Override
    public double gainDb() {
        return gainDb;
    }

    @Override
    public Optional<Shortfalls> underruns() {
        return underruns;
    }

    @Override
    public int queueSamples() {
        return setup.queueSamples + setup.blockSamples;
    }

    @Override
    public void write(float[] iq, int sampleCount) throws SoapyException {
        // A converter of n bits reaches -2^(n-1) but not 2^(n-1), and would wrap there.
        float most = 1 / setup.scale - 1f / (1L << 4 * setup.format.sampleBytes() - 1);
        int channels = held.length;
        for (int done = 0; done < sampleCount / channels; ) {
            int room = onAir ? setup.blockSamples : held[0].length / 2;
            int count = Math.min(sampleCount / channels - done, room - heldSamples);
            for (int channel = 0; channel < channels; channel++) {
                for (int i = 0; i < 2 * count; i++) {
                    float value = iq[2 * ((done + i / 2) * channels + channel) + i % 2];
                    held[channel][2 * heldSamples + i] = Math.max(-most, Math.min(most, value / setup.scale));
                }
            }
            heldSamples += count;
            done += count;
            if (heldSamples == room) {
                connection.use(this::sendHeld);
                heldSamples = 0;
                if (connection.closing() && !connection.jvmEnding()) {
                    throw device.failure("switched off before the end of the transmission");
                }
            }
        }
    }

    /** Waits until everything written is on the air, then switches the radio off. Only the writer may call it. */
    @Override
    public void close() throws SoapyException {
        if (onAir || heldSamples > 0) {
            connection.use(this::flush);
        }
        abandon();
    }

    @Override
    public void abandon() throws SoapyException {
        if (!connection.closing() && !connection.close()) {
            throw device.failure("it did not confirm that it has stopped transmitting; unplug it");
        }
    }

    private void setGain(OptionalDouble wantedDb) throws SoapyException {
        if (Setup.isHackRf(device)) {
            gainDb = Setup.model(device).applied(Model.transmitGainDb(wantedDb));
            device.setGain("VGA", gainDb);
            return;
        }
        Range range = device.gains();
        double db = wantedDb.orElse(range.least());
        if (!range.holds(db)) {
            throw setup.refusal(
                    "--tx-gain must be " + Range.inWords(List.of(range), "dB") + ", not " + Numbers.plain(db));
        }
        gainDb = device.setGain(db);
    }

    /** Whole blocks only: the HackRF's module loses part of any other write that times out. */
    private void sendHeld() throws SoapyException {
        connection.start();
        for (float[] channel : held) {
            Arrays.fill(channel, 2 * heldSamples, Math.min(channel.length, 2 * (heldSamples + setup.blockSamples)), 0);
        }
        for (int first = 0; first < heldSamples; first += setup.blockSamples) {
            sendBlock(first, false);
        }
        int status = device.status();
        // Before the first write the module has had nothing to send.
        if (status == Device.UNDERFLOW && onAir) {
            underruns = underruns.map(new Shortfalls(1, 0)::plus);
        } else if (status < 0 && status != Device.TIMEOUT && status != Device.UNDERFLOW) {
            underruns = Optional.empty();
        }
        onAir = true;
    }

    /** Stopping drops what is queued, so a queue of zeros goes after the last sample. */
    private void flush() throws SoapyException {
        sendHeld();
        for (float[] channel : held) {
            Arrays.fill(channel, 0);
        }
        for (int left = queueSamples() + setup.blockSamples; left > 0; left -= setup.blockSamples) {
            sendBlock(0, left <= setup.blockSamples);
        }
    }

    private void sendBlock(int first, boolean isLast) throws SoapyException {
        for (int i = 0; i < held.length; i++) {
            setup.format.encode(held[i], first, setup.blockSamples, bytes.get(i).clear());
        }
        long deadline = System.nanoTime() + Connection.SILENCE_NANOS;
        for (int sent = 0; sent < setup.blockSamples && !connection.closing(); ) {
            boolean isLastTry = System.nanoTime() - deadline > 0;
            for (ByteBuffer buffer : bytes) {
                buffer.clear().position(sent * setup.format.sampleBytes());
            }
            int result = device.write(bytes, setup.blockSamples - sent, isLast);
            if (result > 0) {
                sent += result;
            } else if (result == Device.UNDERFLOW && !isLastTry) {
                underruns = underruns.map(new Shortfalls(1, 0)::plus);
            } else if (isLastTry || result < Device.TIMEOUT) {
                throw connection.streamFailure(result == 0 ? Device.TIMEOUT : result);
            }
        }
    }
}
