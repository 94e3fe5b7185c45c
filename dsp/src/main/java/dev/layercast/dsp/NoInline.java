package dev.layercast.dsp;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Runs a vector kernel behind a call that C2 cannot see through. Inlined into a large caller, a kernel runs out of
 * inlining budget halfway, and its vectors are boxed: ten times slower, and only in some runs. A method of more than
 * 325 bytes is never inlined, and needs no such care.
 */
public final class NoInline implements Runnable {
    /** One for all, since Java makes a class for each handle that is used often. */
    private static final MethodHandle RUN = findRun();

    /** A field, so that C2 does not take it for a constant. */
    private final MethodHandle run = RUN;

    private final Runnable kernel;

    public NoInline(Runnable kernel) {
        this.kernel = kernel;
    }

    private static MethodHandle findRun() {
        try {
            return MethodHandles.publicLookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Runnable has no run()", e);
        }
    }

    @Override
    public void run() {
        try {
            run.invokeExact(kernel);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
