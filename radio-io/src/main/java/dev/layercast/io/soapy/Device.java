package dev.layercast.io.soapy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;

/**
 * An open device in one direction, with one stream. A setting goes to all the channels of that stream. One thread at a
 * time.
 */
interface Device {
    // What reading and writing return in place of a count.
    int TIMEOUT = -1;
    int OVERFLOW = -4;
    int UNDERFLOW = -7;

    /** A format by SoapySDR's name for it, such as CS16, and the value in it of the converter's full scale. */
    record Format(String name, double fullScale) {}

    String name();

    String driver();

    String hardware();

    Format nativeFormat() throws SoapyException;

    List<Range> rates() throws SoapyException;

    List<Range> frequencies() throws SoapyException;

    List<Range> filters() throws SoapyException;

    Range gains() throws SoapyException;

    /** Returns the rate in force, as the next two return theirs. */
    double setRate(double hz) throws SoapyException;

    double setFilter(double hz) throws SoapyException;

    /** The total, which the module shares among the stages. The device's own gain control is switched off. */
    double setGain(double db) throws SoapyException;

    void setGain(String stage, double db) throws SoapyException;

    void setFrequency(double hz) throws SoapyException;

    boolean hasSetting(String key);

    void set(String key, boolean on) throws SoapyException;

    /** Returns the samples that it moves best at once. {@code buffers} is 0 for the module's own length of queue. */
    int openStream(String format, int buffers) throws SoapyException;

    void start() throws SoapyException;

    void stop() throws SoapyException;

    /** Fills a direct buffer for each channel, and returns the samples in each or a negative code. Waits briefly. */
    int read(List<ByteBuffer> buffers, int sampleCount);

    /** The device's time of the first sample last read, if it keeps one. */
    OptionalLong readTimeNanos();

    /** Takes samples from the position of each channel's direct buffer on, and returns how many or a negative code. Waits briefly. */
    int write(List<ByteBuffer> buffers, int sampleCount, boolean isLast);

    /** {@link #UNDERFLOW} once for each, {@link #TIMEOUT} if there is no news, or another code if it cannot tell. */
    int status();

    /** Receives for a moment at a frequency, while the stream is stopped. */
    void listenBriefly(double hz) throws SoapyException;

    void close();

    default SoapyException failure(String causeAndCure) {
        return new SoapyException(name() + ": " + causeAndCure);
    }
}
