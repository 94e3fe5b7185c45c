package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kernel that the launcher's options miss is right, but runs a hundred times slower for its first seconds. */
class JvmOptionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"CompileThresholdScaling", "BackgroundCompilation", "dontinline"})
    void nameEveryVectorKernel(String command) throws IOException {
        String options = Files.readString(Path.of("src/release/bin/jvm.options"));
        int kernels = 0;
        for (String module : List.of("radio-io", "dsp", "receiver", "tools")) {
            Path root = Path.of("..", module, "src/main/java");
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String source = Files.readString(file);
                    if (source.contains(".intoArray(")) {
                        String inPackage = source.substring("package ".length(), source.indexOf(';'));
                        assertThat(file.getFileName().toString()).startsWith("Vector");
                        assertThat(options).contains(command + "," + inPackage + ".Vector*::*");
                        kernels++;
                    }
                }
            }
        }
        assertThat(kernels).isPositive();
    }
}
