package dev.layercast.tools.loopback;

import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.sim.output.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Where a sweep's results go. A measurement cannot be made again, so none is replaced unasked. */
final class SweepFolder {
    private static final DateTimeFormatter NAME =
            DateTimeFormatter.ofPattern("'loopback-'yyyyMMdd-HHmmss", Locale.ROOT);

    /** The files that a sweep writes only if it has something to put in them. */
    private static final String DERIVED = "{simulated,per,per-?p,raw_ber,raw_ber-?p}.{csv,svg,png}";

    private SweepFolder() {}

    static Path usualPath() {
        return Path.of(NAME.format(LocalDateTime.now(ZoneId.systemDefault())));
    }

    /** {@code arguments} are those of the command line. */
    static RunFolder open(Path path, List<String> arguments, boolean force) throws IOException {
        if (!force && Files.exists(path.resolve(HardwareSweep.RESULTS))) {
            throw new IOException(
                    path + " holds results already; choose another --out, or add --force to repeat that sweep");
        }
        String command = arguments.stream()
                .filter(word -> !word.equals("--force"))
                .map(Spellings::forShell)
                .collect(Collectors.joining(" ", "layercast ", ""));
        RunFolder folder = RunFolder.open(path, command, Version.number());
        try (var stale = Files.newDirectoryStream(path, DERIVED)) {
            for (Path file : stale) {
                Files.delete(file);
            }
        }
        return folder;
    }
}
