package dev.layercast.tools.bench;

import dev.layercast.dsp.Cells;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What the JMH benchmarks share: the launcher's JVM options and seeded noise. An operation is one data bit, cell or
 * sample, so a score in ops/us is in millions of them a second.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsPrepend = {
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            "-XX:+UseSerialGC",
            "-Xmn32m",
            "@src/release/bin/jvm.options" // Maven runs JMH in the module's folder
        })
public abstract class Measured {
    /** Carriers of the 2K mode. */
    static final int CARRIERS = 1705;

    final Random random = new Random(1);

    final float[] noise(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (random.nextGaussian() * Math.sqrt(0.5));
        }
        return values;
    }

    final Cells noisyCells(int count) {
        var cells = new Cells(count);
        System.arraycopy(noise(count), 0, cells.re, 0, count);
        System.arraycopy(noise(count), 0, cells.im, 0, count);
        return cells;
    }

    final byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
