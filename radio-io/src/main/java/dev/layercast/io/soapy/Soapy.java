package dev.layercast.io.soapy;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.layercast.io.bytes.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads SoapySDR, and finds its devices. */
public final class Soapy {
    /** Debian's file, which has no plain name without the development package; then that of other systems. */
    private static final List<String> NAMES = List.of(
            "libSoapySDR.so.0.8",
            "SoapySDR",
            "/opt/homebrew/lib/libSoapySDR.dylib",
            "/usr/local/lib/libSoapySDR.dylib");

    private static final String ABI = "0.8";
    private static final int LOG_LEVEL_ERROR = 3;

    /** Some modules only log what has failed. The rest of the log, with its O and U for lost samples, is dropped. */
    private static final ThreadLocal<String> LOGGED_ERROR = ThreadLocal.withInitial(() -> "");

    private static final Api.LogHandler LOG_HANDLER = (level, message) -> {
        if (level <= LOG_LEVEL_ERROR && message != null) {
            LOGGED_ERROR.set(message);
        }
    };

    private static @Nullable Api api;

    /** A device as its module describes it. */
    public record Listing(Map<String, String> keys) {
        public String driver() {
            return keys.getOrDefault("driver", "");
        }

        public String label() {
            return Text.printable(keys.getOrDefault("label", driver()));
        }

        /** The arguments that name it. */
        public String arguments() {
            return Text.printable(Stream.of("driver", "serial", "uri", "remote", "device_id")
                    .filter(key -> !keys.getOrDefault(key, "").isEmpty())
                    .map(key -> key + "=" + keys.get(key))
                    .collect(Collectors.joining(",")));
        }
    }

    private Soapy() {}

    /** The free devices that match {@code arguments}, such as {@code driver=rtlsdr}; all of them if it is empty. */
    public static List<Listing> list(String arguments) throws SoapyException {
        Api soapy = api();
        var length = new Memory(Native.SIZE_T_SIZE);
        length.clear();
        Pointer list = soapy.enumerateStrArgs(arguments, length);
        int count = sizeAt(length);
        var found = new ArrayList<Listing>();
        for (int i = 0; list != null && i < count; i++) {
            // A SoapySDRKwargs is a size and two pointers, to its keys and its values.
            Pointer entry = list.share(3L * i * Native.POINTER_SIZE);
            Map<String, String> keys = new TreeMap<>();
            for (int k = 0; k < sizeAt(entry); k++) {
                keys.put(stringAt(entry, 1, k), stringAt(entry, 2, k));
            }
            found.add(new Listing(keys));
        }
        soapy.clearKwargsList(list, new Api.Size(count));
        return found;
    }

    static synchronized Api api() throws SoapyException {
        if (api == null) {
            Api loaded = load();
            if (!loaded.abiVersion().startsWith(ABI)) {
                throw new SoapyException(
                        "SoapySDR " + Text.printable(loaded.abiVersion()) + " is installed; install version " + ABI);
            }
            loaded.registerLogHandler(LOG_HANDLER);
            api = loaded;
        }
        return api;
    }

    /** The error that this thread's calls have logged since it last asked, or nothing. */
    static String takeLoggedError() {
        String error = LOGGED_ERROR.get();
        LOGGED_ERROR.remove();
        return error;
    }

    static int sizeAt(Pointer memory) {
        return Native.SIZE_T_SIZE == Long.BYTES ? (int) memory.getLong(0) : memory.getInt(0);
    }

    private static String stringAt(Pointer entry, int field, int index) {
        return entry.getPointer((long) field * Native.POINTER_SIZE)
                .getPointer((long) index * Native.POINTER_SIZE)
                .getString(0);
    }

    private static Api load() throws SoapyException {
        FunctionMapper names = (library, method) ->
                Api.OTHER_NAMES.getOrDefault(method.getName(), "SoapySDRDevice_" + method.getName());
        String given = System.getProperty("layercast.soapy");
        for (String name : given == null ? NAMES : List.of(given)) {
            try {
                return Native.load(name, Api.class, Map.of(Library.OPTION_FUNCTION_MAPPER, names));
            } catch (LinkageError notThisOne) {
                // The next name may do.
            }
        }
        throw new SoapyException("SoapySDR cannot be loaded; install libsoapysdr0.8 and soapysdr-module-all on Debian"
                + " or Ubuntu, soapysdr with Homebrew, or PothosSDR on Windows");
    }
}
