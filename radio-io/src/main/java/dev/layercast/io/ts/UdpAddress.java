package dev.layercast.io.ts;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code udp://HOST:PORT}, with the {@code @} of VLC and the options of ffmpeg passed over. */
public final class UdpAddress {
    private static final Pattern URL = Pattern.compile("(?i)udp://@?(\\[[^]]+]|[^:/?@]*):(\\d{1,5})/?(\\?.*)?");

    private UdpAddress() {}

    public static boolean isOne(String name) {
        return name.regionMatches(true, 0, "udp:", 0, 4);
    }

    /**
     * Without a host it is the loopback address, so that nothing reaches a network unless it is named.
     *
     * @throws IllegalArgumentException if it is misspelt
     */
    public static InetSocketAddress parse(String url) throws RefusedException {
        Matcher match = URL.matcher(url);
        int port = match.matches() ? Integer.parseInt(match.group(2)) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException(
                    Text.quoted(url) + " needs a host and a port of 1 to 65535, as in udp://127.0.0.1:1234");
        }
        var address = new InetSocketAddress(match.group(1).isEmpty() ? "127.0.0.1" : match.group(1), port);
        if (address.isUnresolved()) {
            throw new RefusedException(url, "the host is unknown; check its name, or give its address");
        }
        return address;
    }
}
