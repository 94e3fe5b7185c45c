package dev.layercast.tools.dashboard;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** The page and all that it loads, from the jars. */
final class PageFiles {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final List<String> LOADED = List.of(
            UPLOT + "uPlot.iife.min.js",
            UPLOT + "uPlot.min.css",
            "controls.js",
            "icon.svg",
            "layer.js",
            "main.js",
            "plots.js",
            "signal.js",
            "style.css",
            "text.js",
            "timeline.js",
            "waterfall.js");

    private PageFiles() {}

    static void serveOn(WebServer server) throws IOException {
        serve(server, "/", "index.html");
        for (String file : LOADED) {
            serve(server, "/page/" + file.substring(file.lastIndexOf('/') + 1), file);
        }
    }

    private static void serve(WebServer server, String path, String resource) throws IOException {
        String type =
                switch (resource.substring(resource.lastIndexOf('.') + 1)) {
                    case "html" -> "text/html";
                    case "css" -> "text/css";
                    case "svg" -> "image/svg+xml";
                    default -> "text/javascript";
                };
        try (InputStream in = Objects.requireNonNull(PageFiles.class.getResourceAsStream(resource), resource)) {
            byte[] bytes = in.readAllBytes();
            server.get(path, type + "; charset=utf-8", body -> bytes);
        }
    }
}
