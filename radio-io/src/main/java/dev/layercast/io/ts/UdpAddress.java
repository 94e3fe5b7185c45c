package dev.layercast.io.ts;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code udp://HOST:PORT} or {@code rtp://HOST:PORT}, with the {@code @} of VLC passed over and options as ffmpeg has
 * them.
 *
 * @param ttl how many routers multicast may pass, plus one
 * @param local the address of the interface to use
 * @param otherOptions the names of the options that are not known
 */
public record UdpAddress(
        String url,
        boolean isRtp,
        InetSocketAddress address,
        @Nullable Integer ttl,
        @Nullable InetAddress local,
        List<String> otherOptions) {
    private static final Pattern URL =
            Pattern.compile("(?i)(udp|rtp)://@?(\\[[^]]+]|[^:/?@]*):(\\d{1,5})/?(?:\\?(.*))?");

    public static boolean isOne(String name) {
        return name.regionMatches(true, 0, "udp:", 0, 4) || name.regionMatches(true, 0, "rtp:", 0, 4);
    }

    /**
     * Without a host it is the loopback address, so that nothing reaches a network unless it is named.
     *
     * @throws IllegalArgumentException if it is misspelt
     */
    public static UdpAddress parse(String url) throws IOException {
        Matcher match = URL.matcher(url);
        int port = match.matches() ? Integer.parseInt(match.group(3)) : 0;
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException(
                    Text.quoted(url) + " needs a host and a port of 1 to 65535, as in udp://127.0.0.1:1234");
        }
        Integer ttl = null;
        String localName = null;
        List<String> others = new ArrayList<>();
        for (String option :
                match.group(4) == null ? new String[0] : match.group(4).split("[&?]")) {
            String[] sides = option.split("=", 2);
            String key = sides[0].toLowerCase(Locale.ROOT);
            String value = sides.length == 2 ? sides[1] : "";
            if (key.equals("ttl")) {
                ttl = value.matches("\\d{1,3}") ? Integer.parseInt(value) : -1;
            } else if (key.equals("localaddr")) {
                localName = value.isEmpty() ? null : value;
            } else if (!key.isEmpty()) {
                others.add(sides[0]);
            }
        }
        if (ttl != null && (ttl < 0 || ttl > 255)) {
            throw new IllegalArgumentException(Text.quoted(url) + " has a ttl out of range; give 0 to 255");
        }
        InetAddress host = resolved(url, match.group(2).isEmpty() ? "127.0.0.1" : match.group(2));
        InetAddress local = localName == null ? null : resolved(url, localName);
        if (local != null
                && !local.isAnyLocalAddress()
                && !local.isLoopbackAddress()
                && NetworkInterface.getByInetAddress(local) == null) {
            throw new RefusedException(url, "localaddr is not an address of this computer; give that of an interface");
        }
        return new UdpAddress(
                url, match.group(1).equalsIgnoreCase("rtp"), new InetSocketAddress(host, port), ttl, local, others);
    }

    /** A line that names the options that have no effect, if there are any. */
    public Optional<String> ignoredOptions(boolean isSending) {
        List<String> names = new ArrayList<>(otherOptions);
        if (ttl != null && !(isSending && isMulticast())) {
            names.add("ttl (which is for sending multicast)");
        }
        return names.isEmpty() ? Optional.empty() : Optional.of(url + ": ignored " + String.join(", ", names));
    }

    boolean isMulticast() {
        return address.getAddress().isMulticastAddress();
    }

    /** Null leaves the choice to the system. */
    @Nullable
    NetworkInterface localInterface() throws IOException {
        if (local == null || local.isAnyLocalAddress()) {
            return null;
        }
        // All of 127.0.0.0/8 is the loopback interface, which lists only one address.
        NetworkInterface named = NetworkInterface.getByInetAddress(local);
        return named != null ? named : NetworkInterface.getByInetAddress(InetAddress.getLoopbackAddress());
    }

    private static InetAddress resolved(String url, String name) throws RefusedException {
        var address = new InetSocketAddress(name, 0);
        if (address.isUnresolved()) {
            throw new RefusedException(url, "the host is unknown; check its name, or give its address");
        }
        return address.getAddress();
    }
}
