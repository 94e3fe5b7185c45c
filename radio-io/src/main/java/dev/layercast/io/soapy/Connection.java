package dev.layercast.io.soapy;

import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.TuningRequest;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** An open device, which is stopped on closing, after a fault and when the JVM shuts down. */
final class Connection {
    /** A device that moves no sample for this long has failed. */
    static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** A module may wait for ever on a device that has gone. */
    private static final long CLOSING_MILLIS = 3000;

    private final Device device;
    private final Setup setup;
    private final Thread shutdownHook = new Thread(this::shutDown, "soapy-off");
    private final Thread closer = new Thread(this::release, "soapy-close");
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile boolean jvmEnding;
    private volatile boolean off = true;

    /** Something that is done to the device. */
    interface Step {
        void run() throws SoapyException;
    }

    /** Takes over the device, even if it fails. */
    Connection(Device device, TuningRequest request, AntennaPort port) throws SoapyException {
        this.device = device;
        closer.setDaemon(true);
        try {
            setup = new Setup(device, request, port);
            Runtime.getRuntime().addShutdownHook(shutdownHook);
        } catch (IllegalStateException e) {
            device.close();
            throw device.failure("not started, because the program is ending");
        } catch (SoapyException | RuntimeException e) {
            device.close();
            throw e;
        }
    }

    Setup setup() {
        return setup;
    }

    /** A step that waits must give way as soon as this holds. */
    boolean closing() {
        return closing.get();
    }

    /** Whether it is closing because the JVM shuts down, as on Ctrl-C. */
    boolean jvmEnding() {
        return jvmEnding;
    }

    /** Runs a step, unless the connection is closing. A failure closes it. */
    void use(Step step) throws SoapyException {
        try {
            synchronized (this) {
                if (!closing()) {
                    step.run();
                }
            }
        } catch (SoapyException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Only within a step. */
    void start() throws SoapyException {
        if (off) {
            off = false;
            setup.start();
        }
    }

    /** Only within a step. */
    void stop() throws SoapyException {
        if (!off) {
            setup.stop();
            off = true;
        }
    }

    /** Returns whether the device has confirmed that it is off. Any thread may call this, and more than once. */
    boolean close() {
        awaitRelease();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException e) {
            // The JVM is shutting down; the hook finds nothing left to do.
        }
        return off;
    }

    SoapyException streamFailure(int code) {
        return device.failure(
                code == Device.TIMEOUT
                        ? "it has stopped answering, or was unplugged; check the cable and plug it in again"
                        : "its stream failed with error " + code + "; check the cable and plug it in again");
    }

    private void shutDown() {
        jvmEnding = true;
        awaitRelease();
    }

    private void awaitRelease() {
        synchronized (closing) {
            if (closing.compareAndSet(false, true)) {
                closer.start();
                try {
                    closer.join(CLOSING_MILLIS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    private synchronized void release() {
        try {
            stop();
        } catch (SoapyException unconfirmed) {
            // Closing tells the caller so.
        }
        device.close();
    }
}
