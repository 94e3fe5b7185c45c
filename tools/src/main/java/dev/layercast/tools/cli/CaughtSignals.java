package dev.layercast.tools.cli;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * While it is open, Ctrl-C and SIGTERM run an action and do not shut the JVM down. Only {@code sun.misc.Signal} can do
 * that. It is used by reflection, because the compiler's warning about it cannot be turned off. In a JVM without it,
 * the signals work as usual.
 */
final class CaughtSignals implements AutoCloseable {
    private static final String SIGNAL = "sun.misc.Signal";
    private static final String HANDLER = "sun.misc.SignalHandler";

    private final Map<String, Object> earlierHandlers = new HashMap<>();

    CaughtSignals(Runnable action) {
        for (String name : List.of("INT", "TERM")) {
            try {
                earlierHandlers.put(name, handle(name, handler(action)));
            } catch (ReflectiveOperationException notInThisJvm) {
                return;
            }
        }
    }

    @Override
    public void close() {
        try {
            for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
                handle(earlier.getKey(), earlier.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a signal's handler could be set, and now cannot", e);
        }
    }

    private static Object handler(Runnable action) throws ClassNotFoundException {
        Class<?>[] types = {Class.forName(HANDLER)};
        return Proxy.newProxyInstance(CaughtSignals.class.getClassLoader(), types, (proxy, method, arguments) -> {
            action.run();
            return null;
        });
    }

    /** Returns the handler that the signal had. */
    private static Object handle(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName(SIGNAL);
        return signal.getMethod("handle", signal, Class.forName(HANDLER))
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }
}
