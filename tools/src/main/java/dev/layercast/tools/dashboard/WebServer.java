package dev.layercast.tools.dashboard;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The JDK's HTTP server with fixed routes and limits. Clients pull, so nothing queues up for a slow one: it holds one
 * thread and one reply until it is cut off.
 */
final class WebServer implements AutoCloseable {
    static final String JSON = "application/json";

    private static final int LARGEST_BODY_BYTES = 1024;

    /** The JDK reads these once, when its first server starts. The times are in seconds. */
    private static final Map<String, String> LIMITS = Map.of(
            "jdk.httpserver.maxConnections", "200",
            "sun.net.httpserver.maxReqTime", "10",
            "sun.net.httpserver.maxRspTime", "10",
            "sun.net.httpserver.nodelay", "true");

    /** Answers a request's body. An {@link IllegalArgumentException} refuses it. */
    interface Handler {
        byte[] answer(byte[] body) throws IOException;
    }

    private record Route(String method, String type, Handler handler) {}

    private final ListenAddress address;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(Dashboard::daemon);
    private final Map<String, Route> routes = new ConcurrentHashMap<>();
    private boolean started;

    /** Takes the port. Clients wait until {@link #start}. */
    WebServer(ListenAddress address) throws IOException {
        this.address = address;
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        try {
            server = HttpServer.create(new InetSocketAddress(address.host(), address.port()), 0);
        } catch (IOException e) {
            boolean inUse = String.valueOf(e.getMessage()).contains("in use");
            throw new IOException(
                    inUse
                            ? "port " + address.port() + " is in use; give --ui another, or 0 for any free one"
                            : "cannot serve the dashboard on " + address.host() + ":" + address.port() + " ("
                                    + e.getMessage() + "); give --ui an address of this machine and a port above 1023",
                    e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::serve);
    }

    void get(String path, String type, Handler handler) {
        routes.put(path, new Route("GET", type, handler));
    }

    void post(String path, Handler handler) {
        routes.put(path, new Route("POST", JSON, handler));
    }

    void start() {
        if (!started) {
            started = true;
            server.start();
        }
    }

    String url() {
        boolean everywhere = server.getAddress().getAddress().isAnyLocalAddress();
        return "http://" + (everywhere ? "localhost" : address.host()) + ":"
                + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        start(); // A server that never ran would keep its port.
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Headers headers = exchange.getRequestHeaders();
            Route route = routes.get(String.valueOf(exchange.getRequestURI().getRawPath()));
            if (!address.admits(headers.getFirst("Host"), headers.getFirst("Origin"))) {
                refuse(exchange, 403, "foreign Host or Origin; open " + url());
            } else if (route == null) {
                refuse(exchange, 404, "no such page; there are / and /status");
            } else if (!route.method().equals(exchange.getRequestMethod().replace("HEAD", "GET"))) {
                exchange.getResponseHeaders().set("Allow", route.method());
                refuse(exchange, 405, "use " + route.method());
            } else if (route.method().equals("POST")
                    && !String.valueOf(headers.getFirst("Content-Type")).startsWith(JSON)) {
                refuse(exchange, 415, "send " + JSON); // which no foreign form can
            } else {
                answer(exchange, route);
            }
        }
    }

    private static void answer(HttpExchange exchange, Route route) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY_BYTES + 1);
        if (body.length > LARGEST_BODY_BYTES) {
            refuse(exchange, 413, "send at most " + LARGEST_BODY_BYTES + " bytes");
            return;
        }
        try {
            send(exchange, 200, route.type(), route.handler().answer(body));
        } catch (IllegalArgumentException e) {
            refuse(exchange, 400, String.valueOf(e.getMessage()));
        }
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        send(exchange, status, "text/plain; charset=utf-8", (reason + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Cache-Control", "no-store");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'; base-uri 'none'");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
