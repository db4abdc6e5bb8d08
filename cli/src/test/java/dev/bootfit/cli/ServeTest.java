package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocol, spoken as the manual describes it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final double[] X = {1, 2, 3, 4}, Y = {1, 3, 2, 6};
    private static final String TABLE =
            "'tables': {'d': [{'name': 'x', 'array': 0}, {'name': 'y', 'array': 1}]}, 'arrays': [4, 4]";

    private static Process server;

    @BeforeAll
    static void start() throws IOException {
        server = Run.process(System.getProperty("java.home"), "", "serve").start();
        assertThat(head().path("protocol").asInt()).isEqualTo(1);
    }

    @AfterAll
    static void itEndsWithItsInput() throws Exception {
        server.getOutputStream().close();
        assertThat(server.waitFor()).isZero();
    }

    private static void send(String head, double[]... arrays) throws IOException {
        server.getOutputStream().write(("{" + head.replace('\'', '"') + "}\n").getBytes(StandardCharsets.UTF_8));
        for (double[] array : arrays) {
            ByteBuffer bytes = ByteBuffer.allocate(8 * array.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asDoubleBuffer().put(array);
            server.getOutputStream().write(bytes.array());
        }
        server.getOutputStream().flush();
    }

    private static JsonNode head() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next; (next = server.getInputStream().read()) >= 0 && next != '\n'; ) line.write(next);
        assertThat(line.size()).isPositive();
        return JSON.readTree(line.toByteArray());
    }

    private static JsonNode ask(String request, double[]... arrays) throws IOException {
        send(request, arrays);
        JsonNode head = head();
        while (!head.has("status")) head = head();
        return head;
    }

    private static double[][] arraysOf(JsonNode head) throws IOException {
        double[][] arrays = new double[head.path("arrays").size()][];
        for (int k = 0; k < arrays.length; k++) {
            arrays[k] = new double[head.path("arrays").get(k).asInt()];
            ByteBuffer.wrap(server.getInputStream().readNBytes(8 * arrays[k].length))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(arrays[k]);
        }
        return arrays;
    }

    @Test
    void aTableGivesTheBitsOfItsFileAndItsResultIsKept() throws IOException {
        JsonNode answer =
                ask("'key': 'first', 'words': ['fit', 'd', '--model=b*x', '--sy=1', '--json'], " + TABLE, X, Y);
        assertThat(JSON.readTree(answer.path("out").asText()).get("parameters"))
                .isEqualTo(
                        Run.of("fit - --model b*x --sy 1 --json", Run.A).json().required("parameters"));
        assertThat(ask("'result': 'first', 'words': []").path("out").asText()).contains("converged");
        double[] slopes = arraysOf(ask("'result': 'first', 'samples': true"))[0];
        // The slope is Σxy/Σx², and its variance 1/Σx².
        assertThat(Arrays.stream(slopes).average().orElseThrow())
                .isCloseTo(37.0 / 30, within(4 / Math.sqrt(30.0 * slopes.length)));
        assertThat(ask("'result': 'never', 'words': []").path("gone").asBoolean())
                .isTrue();
    }

    @Test
    void aBatchGivesArrays() throws IOException {
        JsonNode answer = ask(
                "'words': ['--model=b*x'], 'batch': {'points': 4, 'y': 1, 'predictors': {'x': 0}}, 'arrays': [4, 8]",
                X,
                new double[] {1, 3, 2, 6, 2, 6, 4, 12});
        assertThat(arraysOf(answer)[2]).containsExactly(new double[] {37.0 / 30, 74.0 / 30}, within(1e-12));
    }

    @Test
    void aCancelledJobIsAnsweredAndNotKept() throws IOException {
        send("'key': 'long', 'words': ['fit', 'd', '--model=a*x^k', '--replicates=2000000000'], " + TABLE, X, Y);
        assertThat(head().has("done")).isTrue();
        assertThat(ask("'cancel': true").path("status").asInt()).isEqualTo(130);
        assertThat(ask("'result': 'long', 'words': []").path("gone").asBoolean())
                .isTrue();
    }

    @Test
    void badInputIsAnswered() throws IOException {
        JsonNode answer = ask("'words': ['fit', 'd', '--model=b*'], " + TABLE, X, Y);
        assertThat(answer.path("status").asInt()).isEqualTo(2);
        assertThat(answer.path("err").asText()).contains("b*");
    }
}
