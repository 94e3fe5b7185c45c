package dev.layercast.tools;

import dev.layercast.receiver.dvb.Precompiler;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the command line in a JVM that has the Vector API. */
public final class Main {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        // Spares the kernels a bounds check at every vector load and store.
        System.getProperties().putIfAbsent(VECTOR_MODULE + ".VECTOR_ACCESS_OOB_CHECK", "0");
        boolean leftOut = ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()
                && !loadVectorModule()
                && ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent();
        if (!leftOut && arguments.length > 0 && arguments[0].equals("rx")) {
            Precompiler.start();
        }
        System.exit(leftOut ? runInNewJvm(arguments) : Layercast.run(arguments));
    }

    /**
     * A jar's manifest cannot ask for a module, and {@code --add-modules} makes the JVM print a warning before every
     * command. The manifest can export the method with which the JDK loads modules late.
     */
    private static boolean loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException notInThisJvm) {
            return false;
        }
    }

    /** Starts over with the flag, which any JVM takes. */
    private static int runInNewJvm(String[] arguments) throws IOException {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("--add-modules=" + VECTOR_MODULE);
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).inheritIO();
        // Their contents are among the input arguments already.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process child = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            child.destroy();
            child.onExit().join();
        }));
        return child.onExit().join().exitValue();
    }
}
