package dev.layercast.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The programs that the manual prints. */
final class Manual {
    private Manual() {}

    /** The first in this language on a page. */
    static String program(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("..", "docs", page)))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
