package dev.layercast.tools.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The server, as a script sees it. */
@Timeout(60)
class DashboardTest {
    private static Shown shown;
    private static int port;

    @BeforeAll
    static void start() throws IOException {
        shown = new Shown("in.cs8", Signal.DEFAULT, new ChannelSettings(15, ChannelProfile.TU6, 100, 0, 0, 1), 1);
        port = URI.create(shown.dashboard.url()).getPort();
    }

    @AfterAll
    static void stop() {
        shown.close();
    }

    @Test
    void statusIsTheReport() throws IOException {
        assertThat(shown.dashboard.url()).startsWith("http://127.0.0.1:");
        assertThat(ask("GET /status", "Host: localhost", ""))
                .startsWith("HTTP/1.1 200")
                .endsWith(Shown.REPORT);
    }

    @Test
    void whatHasNotBeenMeasuredIsNull() throws IOException {
        assertThat(ask("GET /page/frame", "Host: localhost", ""))
                .contains("\"cnDb\":null")
                .doesNotContain("NaN");
    }

    @ParameterizedTest
    @CsvSource({
        "GET /status, Host: foreign.example, 403",
        "GET /, Accept: */*, 403",
        "GET /status, Host: localhost|Origin: http://foreign.example, 403",
        "POST /page/controls, Host: localhost|Origin: http://foreign.example|Content-Type: application/json, 403",
        "POST /page/controls, Host: localhost|Content-Type: text/plain, 415",
        "POST /page/moment, Host: localhost|Content-Type: application/json, 400",
        "GET /page/controls, Host: localhost, 405",
        "GET /page/../Dashboard.class, Host: localhost, 404",
        "HEAD /, Host: localhost, 200"
    })
    void answersOnlyItsOwnRoutesAndPage(String request, String headers, int status) throws IOException {
        assertThat(ask(request, headers, "{}")).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{",
                "{'cn_db': 31}",
                "{'cn_db': 1e999}",
                "{'cn_db': NaN}",
                "{'cn_db': '3'}",
                "{'doppler_hz': -1}",
                "{'doppler_hz': 101}",
                "{'estimator': null}",
                "{'cn_db': 3, 'decoder': 'best'}",
                "{'cn_db': 3, 'record': 'file'}"
            })
    void aWrongControlChangesNothing(String body) throws IOException {
        var before = shown.channel.settings();
        assertThat(control(body)).startsWith("HTTP/1.1 400");
        assertThat(shown.channel.settings()).isEqualTo(before);
    }

    @Test
    void controlsReachTheChannel() throws IOException {
        assertThat(control("{'cn_db': 7.5, 'doppler_hz': 40, 'decoder': 'basic'}"))
                .contains("\"value\":\"basic\"");
        assertThat(shown.channel.settings().cnDb()).isEqualTo(7.5);
        assertThat(shown.channel.settings().dopplerHz()).isEqualTo(40);
        assertThat(control(" ".repeat(2000))).startsWith("HTTP/1.1 413");
    }

    @Test
    void aClientThatNeverReadsHoldsUpNoOther() throws IOException {
        try (var deaf = new Socket()) {
            deaf.setReceiveBufferSize(1024);
            deaf.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            // Ten megabytes of replies, more than the sockets hold.
            String request = "GET /page/uPlot.iife.min.js HTTP/1.1\r\nHost: localhost\r\n\r\n";
            deaf.getOutputStream().write(request.repeat(200).getBytes(UTF_8));
            for (int i = 0; i < 200; i++) {
                assertThat(ask("GET /status", "Host: localhost", "")).endsWith(Shown.REPORT);
            }
        }
    }

    @Test
    void aPortInUseIsNamed() {
        assertThatIOException()
                .isThrownBy(() -> new Dashboard(new ListenAddress("127.0.0.1", port)))
                .withMessageStartingWith("port " + port + " is in use; ");
    }

    private static String control(String body) throws IOException {
        return ask("POST /page/controls", "Host: localhost|Content-Type: application/json", body.replace('\'', '"'));
    }

    /** By hand, since the JDK's client does not let the Host header be set. */
    private static String ask(String request, String headers, String body) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String head = request + " HTTP/1.1|" + headers + "|Connection: close|Content-Length: " + body.length();
            socket.getOutputStream().write(((head + "||").replace("|", "\r\n") + body).getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
