package dev.layercast.io.soapy;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import dev.layercast.io.bytes.Text;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A device of the SoapySDR library. */
final class NativeDevice implements Device {
    /** In the order of SoapySDR's codes. */
    enum Direction {
        TRANSMIT,
        RECEIVE
    }

    private static final int END_BURST = 1 << 1;
    private static final int HAS_TIME = 1 << 2;
    private static final int RANGE_DOUBLES = 3;
    private static final NativeLong WAIT_US = new NativeLong(50_000);
    private static final long BRIEF_NANOS = 50_000_000;
    private static final Api.Size ZERO = new Api.Size(0);

    /** SoapySDR would share an open device, which suits one that is full duplex and not a HackRF. */
    private static final Set<String> HELD_HACKRFS = ConcurrentHashMap.newKeySet();

    private final Api api;
    private final Pointer device;
    private final Soapy.Listing listing;
    private final int direction;
    private final int channels;
    private final String hardware;
    private final Memory length = new Memory(Long.BYTES);
    private final Memory addresses;
    private final int[] flags = new int[1];
    private final long[] timeNanos = new long[1];
    private @Nullable Pointer stream;
    private boolean isStreamReceiving;
    private String format = "";

    /** Opens the first free device that matches, for its first {@code channels} channels. */
    NativeDevice(String arguments, Direction way, int channels) throws SoapyException {
        api = Soapy.api();
        direction = way.ordinal();
        this.channels = channels;
        addresses = new Memory((long) channels * Native.POINTER_SIZE);
        // A sound card is a device too, but not one that anybody means by "a radio".
        listing = matching(arguments).stream()
                .filter(found -> !HELD_HACKRFS.contains(found.arguments()))
                .filter(found -> !found.driver().equals("audio") || arguments.contains("audio"))
                .findFirst()
                .orElseThrow(() -> new SoapyException("SoapySDR finds no free device"
                        + (arguments.isEmpty() ? "" : " for " + Text.quoted(arguments))
                        + "; check its cable, close the program that has it, and install its module, such as"
                        + " soapysdr-module-rtlsdr (layercast devices lists them)"));
        Pointer made = api.makeStrArgs((arguments.isEmpty() ? "" : arguments + ",") + listing.arguments());
        if (made == null) {
            throw failure("it cannot be opened (" + api.lastError() + "); close the program that has it, and check"
                    + " your permission to use it");
        }
        device = made;
        hardware = text(api.getHardwareKey(device));
        int present = api.getNumChannels(device, direction).intValue();
        if (present < channels) {
            api.unmake(device);
            throw failure("it has " + present + (present == 1 ? " channel" : " channels") + " that can "
                    + way.name().toLowerCase(Locale.ROOT) + ", not " + channels + "; name another radio");
        }
        Soapy.takeLoggedError();
        if (Setup.isHackRf(this)) {
            HELD_HACKRFS.add(listing.arguments());
        }
    }

    /** The end of a serial number will do, as it does for a HackRF on the other route. */
    private static List<Soapy.Listing> matching(String arguments) throws SoapyException {
        List<Soapy.Listing> exact = Soapy.list(arguments);
        Matcher serial = Pattern.compile("(?:^|,) *serial *= *([^, ]+)").matcher(arguments);
        if (!exact.isEmpty() || !serial.find()) {
            return exact;
        }
        List<Soapy.Listing> ending =
                Soapy.list(arguments.substring(0, serial.start()) + arguments.substring(serial.end())).stream()
                        .filter(found -> found.keys().getOrDefault("serial", "").endsWith(serial.group(1)))
                        .toList();
        return ending.size() == 1 ? ending : List.of();
    }

    @Override
    public String name() {
        return listing.label() + " (SoapySDR)";
    }

    @Override
    public String driver() {
        return listing.driver();
    }

    @Override
    public String hardware() {
        return hardware;
    }

    @Override
    public Format nativeFormat() {
        double[] fullScale = new double[1];
        String name = text(api.getNativeStreamFormat(device, direction, ZERO, fullScale));
        return new Format(name, fullScale[0]);
    }

    @Override
    public List<Range> rates() {
        return ranges(api.getSampleRateRange(device, direction, ZERO, length));
    }

    @Override
    public List<Range> frequencies() {
        return ranges(api.getFrequencyRange(device, direction, ZERO, length));
    }

    @Override
    public List<Range> filters() {
        return ranges(api.getBandwidthRange(device, direction, ZERO, length));
    }

    @Override
    public Range gains() {
        Api.RangeValue range = api.getGainRange(device, direction, ZERO);
        return new Range(range.minimum, range.maximum);
    }

    @Override
    public double setRate(double hz) throws SoapyException {
        forEachChannel("sample rate", channel -> api.setSampleRate(device, direction, channel, hz));
        return api.getSampleRate(device, direction, ZERO);
    }

    @Override
    public double setFilter(double hz) throws SoapyException {
        forEachChannel("filter", channel -> api.setBandwidth(device, direction, channel, hz));
        return api.getBandwidth(device, direction, ZERO);
    }

    @Override
    public double setGain(double db) throws SoapyException {
        forEachChannel("gain", channel -> {
            api.setGainMode(device, direction, channel, (byte) 0); // One that has no gain control may refuse.
            Soapy.takeLoggedError();
            return api.setGain(device, direction, channel, db);
        });
        return api.getGain(device, direction, ZERO);
    }

    @Override
    public void setGain(String stage, double db) throws SoapyException {
        forEachChannel("gain", channel -> api.setGainElement(device, direction, channel, stage, db));
    }

    @Override
    public void setFrequency(double hz) throws SoapyException {
        forEachChannel("frequency", channel -> api.setFrequency(device, direction, channel, hz, null));
    }

    @Override
    public boolean hasSetting(String key) {
        boolean present = !text(api.readSetting(device, key)).isEmpty();
        Soapy.takeLoggedError();
        return present;
    }

    @Override
    public void set(String key, boolean on) throws SoapyException {
        check("set its " + key, api.writeSetting(device, key, Boolean.toString(on)));
    }

    @Override
    public int openStream(String format, int buffers) throws SoapyException {
        this.format = format;
        isStreamReceiving = direction == Direction.RECEIVE.ordinal();
        stream = setUp(direction, buffers);
        return api.getStreamMTU(device, stream).intValue();
    }

    @Override
    public void start() throws SoapyException {
        check("start", api.activateStream(device, stream(), 0, 0, ZERO));
    }

    @Override
    public void stop() throws SoapyException {
        check("stop", api.deactivateStream(device, stream(), 0, 0));
    }

    @Override
    public int read(List<ByteBuffer> buffers, int sampleCount) {
        for (int i = 0; i < channels; i++) {
            addresses.setPointer((long) i * Native.POINTER_SIZE, Native.getDirectBufferPointer(buffers.get(i)));
        }
        flags[0] = 0;
        return api.readStream(device, stream(), addresses, new Api.Size(sampleCount), flags, timeNanos, WAIT_US);
    }

    @Override
    public OptionalLong readTimeNanos() {
        return (flags[0] & HAS_TIME) == 0 ? OptionalLong.empty() : OptionalLong.of(timeNanos[0]);
    }

    @Override
    public int write(List<ByteBuffer> buffers, int sampleCount, boolean isLast) {
        for (int i = 0; i < channels; i++) {
            ByteBuffer buffer = buffers.get(i);
            addresses.setPointer(
                    (long) i * Native.POINTER_SIZE,
                    Native.getDirectBufferPointer(buffer).share(buffer.position()));
        }
        flags[0] = isLast ? END_BURST : 0;
        return api.writeStream(device, stream(), addresses, new Api.Size(sampleCount), flags, 0, WAIT_US);
    }

    @Override
    public int status() {
        return api.readStreamStatus(device, stream(), length, flags, timeNanos, new NativeLong(0));
    }

    @Override
    public void listenBriefly(double hz) throws SoapyException {
        int receive = Direction.RECEIVE.ordinal();
        check("set its frequency", api.setFrequency(device, receive, ZERO, hz, null));
        Pointer listening = isStreamReceiving ? stream() : setUp(receive, 0);
        check("start", api.activateStream(device, listening, 0, 0, ZERO));
        for (long start = System.nanoTime(); System.nanoTime() - start < BRIEF_NANOS; ) {
            LockSupport.parkNanos(BRIEF_NANOS);
        }
        check("stop", api.deactivateStream(device, listening, 0, 0));
        if (!isStreamReceiving) {
            api.closeStream(device, listening);
        }
    }

    @Override
    public void close() {
        if (stream != null) {
            api.closeStream(device, stream);
        }
        api.unmake(device);
        HELD_HACKRFS.remove(listing.arguments());
    }

    private Pointer setUp(int way, int buffers) throws SoapyException {
        var numbers = new Memory((long) channels * Native.SIZE_T_SIZE);
        for (int i = 0; i < channels; i++) {
            numbers.setPointer((long) i * Native.SIZE_T_SIZE, Pointer.createConstant(i));
        }
        var keys = new StringArray(new String[] {"buffers"});
        var values = new StringArray(new String[] {Integer.toString(buffers)});
        var arguments = new Memory(3L * Native.POINTER_SIZE);
        arguments.setPointer(0, Pointer.createConstant(buffers > 0 ? 1 : 0));
        arguments.setPointer(Native.POINTER_SIZE, keys);
        arguments.setPointer(2L * Native.POINTER_SIZE, values);
        Pointer made = api.setupStream(device, way, format, numbers, new Api.Size(channels), arguments);
        Reference.reachabilityFence(keys);
        Reference.reachabilityFence(values);
        if (made == null) {
            throw failure("it has no stream of " + format + " (" + api.lastError() + "); update its module");
        }
        return made;
    }

    private Pointer stream() {
        return Objects.requireNonNull(stream);
    }

    private void forEachChannel(String setting, ToIntFunction<Api.Size> call) throws SoapyException {
        for (int i = 0; i < channels; i++) {
            check("set its " + setting, call.applyAsInt(new Api.Size(i)));
        }
    }

    private void check(String action, int result) throws SoapyException {
        String logged = Soapy.takeLoggedError();
        // The HackRF's module only logs a failure. Others log errors that they recover from.
        if (result != 0 || !logged.isEmpty() && Setup.isHackRf(this)) {
            String reason = logged.isEmpty() ? api.lastError() : logged;
            throw failure("it failed to " + action + (reason.isEmpty() ? "" : " (" + reason + ")")
                    + "; check the cable and plug it in again");
        }
    }

    private List<Range> ranges(@Nullable Pointer list) {
        var ranges = new ArrayList<Range>();
        for (int i = 0; list != null && i < Soapy.sizeAt(length); i++) {
            double[] range = list.getDoubleArray((long) i * RANGE_DOUBLES * Double.BYTES, RANGE_DOUBLES);
            ranges.add(new Range(range[0], range[1]));
        }
        api.free(list);
        return ranges;
    }

    private String text(@Nullable Pointer owned) {
        String text = owned == null ? "" : owned.getString(0);
        api.free(owned);
        return text;
    }
}
