package dev.layercast.io.soapy;

import com.sun.jna.Callback;
import com.sun.jna.IntegerType;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of SoapySDR 0.8's C interface that is used. A method's name leaves out {@code SoapySDRDevice_}. */
interface Api extends Library {
    /** C's size_t. */
    final class Size extends IntegerType {
        private static final long serialVersionUID = 1;

        public Size() {
            this(0);
        }

        Size(long value) {
            super(Native.SIZE_T_SIZE, value, true);
        }
    }

    /** SoapySDRRange, as a function returns it. */
    @Structure.FieldOrder({"minimum", "maximum", "step"})
    final class RangeValue extends Structure implements Structure.ByValue {
        public double minimum;
        public double maximum;
        public double step;
    }

    /** SoapySDRLogHandler. */
    interface LogHandler extends Callback {
        void log(int level, @Nullable String message);
    }

    /** These lack {@code Device} in their names. */
    Map<String, String> OTHER_NAMES = Map.of(
            "abiVersion", "SoapySDR_getABIVersion",
            "registerLogHandler", "SoapySDR_registerLogHandler",
            "free", "SoapySDR_free",
            "clearKwargsList", "SoapySDRKwargsList_clear");

    String abiVersion();

    void registerLogHandler(LogHandler handler);

    void free(@Nullable Pointer memory);

    void clearKwargsList(@Nullable Pointer list, Size length);

    String lastError();

    @Nullable
    Pointer enumerateStrArgs(String args, Pointer length);

    @Nullable
    Pointer makeStrArgs(String args);

    int unmake(Pointer device);

    @Nullable
    Pointer getHardwareKey(Pointer device);

    Size getNumChannels(Pointer device, int direction);

    @Nullable
    Pointer getNativeStreamFormat(Pointer device, int direction, Size channel, double[] fullScale);

    @Nullable
    Pointer getSampleRateRange(Pointer device, int direction, Size channel, Pointer length);

    @Nullable
    Pointer getFrequencyRange(Pointer device, int direction, Size channel, Pointer length);

    @Nullable
    Pointer getBandwidthRange(Pointer device, int direction, Size channel, Pointer length);

    RangeValue getGainRange(Pointer device, int direction, Size channel);

    int setSampleRate(Pointer device, int direction, Size channel, double rate);

    double getSampleRate(Pointer device, int direction, Size channel);

    int setFrequency(Pointer device, int direction, Size channel, double frequency, @Nullable Pointer args);

    int setBandwidth(Pointer device, int direction, Size channel, double bandwidth);

    double getBandwidth(Pointer device, int direction, Size channel);

    int setGainMode(Pointer device, int direction, Size channel, byte automatic);

    int setGain(Pointer device, int direction, Size channel, double db);

    int setGainElement(Pointer device, int direction, Size channel, String name, double db);

    double getGain(Pointer device, int direction, Size channel);

    @Nullable
    Pointer readSetting(Pointer device, String key);

    int writeSetting(Pointer device, String key, String value);

    @Nullable
    Pointer setupStream(Pointer device, int direction, String format, Pointer channels, Size count, Pointer args);

    Size getStreamMTU(Pointer device, Pointer stream);

    int activateStream(Pointer device, Pointer stream, int flags, long timeNs, Size count);

    int deactivateStream(Pointer device, Pointer stream, int flags, long timeNs);

    int closeStream(Pointer device, Pointer stream);

    int readStream(
            Pointer device,
            Pointer stream,
            Pointer buffers,
            Size count,
            int[] flags,
            long[] timeNs,
            NativeLong timeoutUs);

    int writeStream(
            Pointer device,
            Pointer stream,
            Pointer buffers,
            Size count,
            int[] flags,
            long timeNs,
            NativeLong timeoutUs);

    int readStreamStatus(
            Pointer device, Pointer stream, Pointer channelMask, int[] flags, long[] timeNs, NativeLong timeoutUs);
}
