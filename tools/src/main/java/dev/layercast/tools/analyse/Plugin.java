package dev.layercast.tools.analyse;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.receiver.ChannelEstimator;
import dev.layercast.receiver.OfdmRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A user's {@link ChannelEstimator} in a jar.
 *
 * @param checksum of the jar's contents, which stays the same when it is only packed again
 */
record Plugin(String jar, String className, long checksum) implements Serializable {
    private static final String CLASS = ".class";

    /** The class of this name or, without one, every estimator that the jar has. Each is made once, as a check. */
    static List<Plugin> find(Path jar, @Nullable String className) throws IOException {
        ByteInput.open(jar).close(); // for its words on a file that is missing
        List<? extends ZipEntry> entries;
        try (var zip = new ZipFile(jar.toFile())) {
            entries =
                    zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList();
        } catch (ZipException e) {
            throw new RefusedException(jar, "is not a jar; pack the classes with 'jar cf mine.jar -C classes .'");
        }
        var checksum = new CRC32();
        entries.forEach(entry -> checksum.update((entry.getName() + entry.getCrc()).getBytes(StandardCharsets.UTF_8)));
        List<String> names = className != null ? List.of(className) : estimatorsAmong(jar, entries);
        List<Plugin> found = names.stream()
                .map(name -> new Plugin(jar.toAbsolutePath().toString(), name, checksum.getValue()))
                .toList();
        for (Plugin plugin : found) {
            plugin.load().close();
        }
        return found;
    }

    /** A new instance from a class loader of its own, so that runs at the same time share not even static fields. */
    Loaded load() throws IOException {
        URLClassLoader loader = loaderOf(Path.of(jar));
        try {
            Class<?> type = Class.forName(className, true, loader);
            if (!isEstimator(type)) {
                throw refusal("is abstract, or does not implement " + ChannelEstimator.class.getName()
                        + "; name one that does");
            }
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            var estimator = (ChannelEstimator) constructor.newInstance();
            int reach = estimator.reach();
            if (reach < 0 || reach > ChannelEstimator.MAX_REACH) {
                throw refusal("asks for a reach of " + reach + " rows; make it 0 to " + ChannelEstimator.MAX_REACH);
            }
            return new Loaded(this, estimator, reach, loader);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | IOException e) {
            loader.close();
            throw explained(e);
        }
    }

    /** What it throws, or returns and should not, becomes one line that names it. */
    record Loaded(Plugin plugin, ChannelEstimator estimator, int reach, URLClassLoader loader)
            implements ChannelEstimator, Closeable {
        @Override
        public void estimate(List<OfdmRow> rows, int index, float[] channel) {
            try {
                estimator.estimate(rows, index, channel);
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                throw new UncheckedIOException(plugin.explained(e));
            }
        }

        @Override
        public String toString() {
            return plugin.className();
        }

        @Override
        public void close() throws IOException {
            loader.close();
        }
    }

    private IOException explained(Throwable failure) {
        if (failure instanceof IOException refused) {
            return refused;
        } else if (failure instanceof ClassNotFoundException) {
            return refusal("is not in the jar; give its name with its package, or the jar alone");
        } else if (failure instanceof NoSuchMethodException) {
            return refusal("has no constructor without arguments; give it one");
        } else if (failure instanceof UnsupportedClassVersionError) {
            return refusal("is for a later Java; compile it with --release "
                    + Runtime.version().feature());
        } else if (failure instanceof NoClassDefFoundError) {
            return refusal("needs the class " + failure.getMessage() + "; pack that into the jar too");
        }
        Throwable cause =
                failure.getCause() == null || failure instanceof RuntimeException ? failure : failure.getCause();
        String place = Stream.of(cause.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith(className))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return refusal("threw " + cause + place + "; correct it");
    }

    private RefusedException refusal(String complaint) {
        return new RefusedException(jar, className + " " + complaint);
    }

    private static List<String> estimatorsAmong(Path jar, List<? extends ZipEntry> entries) throws IOException {
        var names = new ArrayList<String>();
        String cure = "pack a class that implements " + ChannelEstimator.class.getName();
        try (URLClassLoader loader = loaderOf(jar)) {
            for (ZipEntry entry : entries) {
                String file = entry.getName();
                if (!file.endsWith(CLASS) || file.contains("-")) { // as in META-INF and module-info
                    continue;
                }
                String name = file.substring(0, file.length() - CLASS.length()).replace('/', '.');
                try {
                    Class<?> type = Class.forName(name, false, loader);
                    if (isEstimator(type) && type.getClassLoader() == loader && canBeMade(type)) {
                        names.add(name);
                    }
                } catch (UnsupportedClassVersionError e) {
                    cure = "compile it with --release " + Runtime.version().feature();
                } catch (ClassNotFoundException | LinkageError | SecurityException e) {
                    cure = "pack each class in its package's folder, with all that it needs (" + name + " gave " + e
                            + ")";
                }
            }
        }
        if (names.isEmpty()) {
            throw new RefusedException(jar, "has no estimator that can be made without arguments; " + cure);
        }
        return names;
    }

    private static boolean isEstimator(Class<?> type) {
        return ChannelEstimator.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers());
    }

    private static boolean canBeMade(Class<?> type) {
        return !type.isAnonymousClass()
                && Stream.of(type.getDeclaredConstructors()).anyMatch(one -> one.getParameterCount() == 0);
    }

    private static URLClassLoader loaderOf(Path jar) throws IOException {
        return new URLClassLoader(new URL[] {jar.toUri().toURL()}, ChannelEstimator.class.getClassLoader());
    }
}
