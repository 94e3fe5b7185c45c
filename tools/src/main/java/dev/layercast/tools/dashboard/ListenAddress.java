package dev.layercast.tools.dashboard;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the dashboard listens, and whom it answers there.
 *
 * @param host a name or an address, IPv6 in brackets
 * @param port 0 for any free one
 */
public record ListenAddress(String host, int port) {
    private static final String HOST = "[a-z0-9.-]+|\\[[0-9a-f:.]+]";
    private static final Pattern OPTION = Pattern.compile("(?:(" + HOST + "):)?(\\d{1,5})");
    private static final Pattern HOST_HEADER = Pattern.compile("(" + HOST + ")(?::\\d{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern NUMERIC = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*");

    /** Reads {@code [HOST:]PORT}. */
    public static ListenAddress parse(String text) {
        Matcher parts = OPTION.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
            throw new IllegalArgumentException("not a port; give a number from 0 to 65535 or HOST:PORT, such as 8420");
        }
        return new ListenAddress(
                parts.group(1) == null ? "127.0.0.1" : parts.group(1), Integer.parseInt(parts.group(2)));
    }

    /**
     * Whether a request with these headers is meant for this server and comes from its own page, or from no page. A
     * foreign site can point its own name at this machine, so the only name accepted is the one that the user gave.
     * The port may differ, as it does behind an SSH tunnel.
     */
    boolean admits(@Nullable String hostHeader, @Nullable String originHeader) {
        if (hostHeader == null || originHeader != null && !originHeader.equalsIgnoreCase("http://" + hostHeader)) {
            return false;
        }
        Matcher parts = HOST_HEADER.matcher(hostHeader.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return false;
        }
        String asked = parts.group(1);
        return asked.equals(host)
                || LOOPBACK.matcher(asked).matches()
                || !isLoopback() && NUMERIC.matcher(asked).matches();
    }

    private boolean isLoopback() {
        return LOOPBACK.matcher(host).matches();
    }
}
