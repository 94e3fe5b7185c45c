package dev.layercast.tools.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns of the terminal on standard error, or 80 if they are not known. Java cannot ask, so {@code stty} does, and
 * does again now and then in the background, since a window may be resized. One thread at a time may use it.
 */
final class WindowWidth implements IntSupplier {
    private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final Pattern SIZE = Pattern.compile("\\d+ ([1-9]\\d{0,3})\\s*");

    private volatile int columns = 80;
    private volatile boolean isKnown;
    private boolean wasAsked;
    private long askedNanos;

    @Override
    public int getAsInt() {
        if (!wasAsked) {
            wasAsked = true;
            askedNanos = System.nanoTime();
            ask();
        } else if (isKnown && System.nanoTime() - askedNanos > STALE_NANOS) {
            askedNanos = System.nanoTime();
            var thread = new Thread(this::ask, "window width");
            thread.setDaemon(true);
            thread.start();
        }
        return columns;
    }

    private void ask() {
        var stty = new ProcessBuilder("stty", "size")
                .redirectInput(new File("/dev/stderr"))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (InputStream answer = stty.start().getInputStream()) {
            Matcher size = SIZE.matcher(new String(answer.readAllBytes(), US_ASCII));
            if (size.matches()) {
                columns = Integer.parseInt(size.group(1));
                isKnown = true;
            }
        } catch (IOException noStty) {
            isKnown = false;
        }
    }
}
