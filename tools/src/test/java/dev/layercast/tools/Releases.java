package dev.layercast.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What each release offered and wrote: a folder for each under {@code src/test/released}, whose README says how. */
public final class Releases {
    private Releases() {}

    /** The file or folder of this name from every release. */
    public static List<Path> each(String name) throws IOException {
        return list(Path.of("src", "test", "released")).stream()
                .filter(Files::isDirectory)
                .map(release -> release.resolve(name))
                .toList();
    }

    /** What lies in the folder of this name in every release, as far as its name matches. */
    static Stream<Path> eachIn(String folder, String namePattern) throws IOException {
        Stream<Path> all = Stream.empty();
        for (Path parent : each(folder)) {
            all = Stream.concat(all, list(parent).stream());
        }
        return all.filter(path -> path.getFileName().toString().matches(namePattern));
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
