package org.opendaylight.bgp.confederation.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckProgramTest {
    private static final String ODD_NAME = "a\"]; b -- c [x=\"\\N <b>&amp; \u001b[31m\n\u202e\u009b\u00e9";
    private static final String ODD_NAME_SHOWN =
        "a\"]; b -- c [x=\"\\N <b>&amp; \\u001b[31m\\u000a\\u202e\\u009b\u00e9";

    @TempDir
    private Path folder;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Test
    void exitStatusFitsAPipeline() throws IOException {
        assertEquals(CheckProgram.PASSED, run(file(Sketch.example("hub-and-spoke"))));
        assertEquals(CheckProgram.PASSED, run(file(Sketch.example("oscillation-type-1").cost("Ra", "Rd", 5))));
        assertEquals(CheckProgram.HAS_ERRORS, run(file(Sketch.example("oscillation-type-1"))));
        assertEquals(CheckProgram.HAS_ERRORS, run(file(new Sketch().member(65000, "A", "B"))));
        assertEquals(CheckProgram.UNDECIDED, run(file(Sketch.example("hub-and-spoke").budget(10))));
        assertEquals("", text(err));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"missing.json | missing.json: there is no such file", ". | cannot be read",
        "--json | name one file", "a b | name one file", "--svg a | no option --svg", "--json --dot a | exclude"})
    void badCommandLine(String args, String message) {
        assertEquals(CheckProgram.BAD_INPUT, run(args.split(" ")));
        assertTrue(text(err).contains(message), text(err));
        assertEquals("", text(out));
    }

    @Test
    void manualShowsTheRealOutput() throws IOException {
        run(file(Sketch.example("oscillation-type-1")));
        assertTrue(Files.readString(Path.of("..", "..", "docs", "design-check.md")).contains(text(out)), text(out));
    }

    @Test
    void namesStayTextOnTheTerminal() throws IOException {
        run(file(oddlyNamed()));
        assertTrue(text(out).contains(ODD_NAME_SHOWN + " uses exit 1"), text(out));
        run(file(oddlyNamed().member(65000, ODD_NAME)));
        assertTrue(text(err).contains(ODD_NAME_SHOWN), text(err));
    }

    @Test
    void namesSurviveJson() throws IOException {
        run("--json", file(oddlyNamed()));
        assertFalse(text(out).contains("\u009b"));
        assertEquals(ODD_NAME, JsonParser.parseString(text(out)).getAsJsonObject()
            .getAsJsonObject("bgp-confederation:output").getAsJsonObject("sessions").get("busiest-router")
            .getAsString());
    }

    @Test
    void graphvizDrawsNamesAsText() throws Exception {
        final var nodes = drawn(oddlyNamed()).stream().filter(node -> node.has("shape")).toList();
        assertEquals(2, nodes.size(), "the router and its exit");
        assertEquals(List.of(ODD_NAME_SHOWN), nodes.get(0).getAsJsonArray("_ldraw_").asList().stream()
            .map(part -> part.getAsJsonObject().get("text")).filter(Objects::nonNull).map(JsonElement::getAsString)
            .toList());
    }

    @Test
    void graphvizDrawsMembersAsClustersAndFindingsInColour() throws Exception {
        final var objects = drawn(Sketch.example("oscillation-type-1"));
        assertEquals(List.of("member 65000", "member 65001"), labels(objects, object -> object.has("nodes")));
        assertEquals(List.of("Ra\\noscillation\\ncheap-border-link", "Rd\\noscillation\\ncheap-border-link"),
            labels(objects, object -> new JsonPrimitive("#f8c9c4").equals(object.get("fillcolor"))));
    }

    private static List<String> labels(List<JsonObject> objects, Predicate<JsonObject> wanted) {
        return objects.stream().filter(wanted).map(object -> object.get("label").getAsString()).toList();
    }

    private List<JsonObject> drawn(Sketch sketch) throws IOException, InterruptedException {
        run("--dot", file(sketch));
        final var graph = Files.write(folder.resolve("design.dot"), out.toByteArray());
        final var layout = folder.resolve("layout.json");
        assertEquals(0, new ProcessBuilder("dot", "-Tjson", "-o", layout.toString(), graph.toString()).start()
            .waitFor());
        return JsonParser.parseString(Files.readString(layout)).getAsJsonObject().getAsJsonArray("objects").asList()
            .stream().map(JsonElement::getAsJsonObject).toList();
    }

    private static Sketch oddlyNamed() {
        return new Sketch().member(65000, ODD_NAME).exit(ODD_NAME, "7");
    }

    private String file(Sketch sketch) throws IOException {
        return Files.writeString(folder.resolve("design.json"), sketch.toString()).toString();
    }

    private int run(String... args) {
        return CheckProgram.run(List.of(args), new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    }

    private static String text(ByteArrayOutputStream stream) {
        return stream.toString(StandardCharsets.UTF_8);
    }
}
