package org.flowrel.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowrel.cli.command.SharedFlags;
import org.flowrel.engine.Flowrel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The schema that editors use says what the reader says. */
class SchemaTest {
    private static JsonNode source;
    private static JsonSchema schema;

    @BeforeAll
    static void load() throws IOException {
        source = new ObjectMapper()
                .readTree(Path.of("../../docs/study.schema.json").toFile());
        schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(source);
    }

    @Test
    void itHasTheReadersKeys() {
        Keys keys = new Keys(new SharedFlags(Flowrel.load()));
        assertKeys("", StudyReader.STUDY_KEYS);
        assertKeys("/properties/outputs", StudyReader.OUTPUT_KEYS);
        assertKeys("/$defs/analysis", StudyReader.ANALYSIS_KEYS);
        assertKeys("/$defs/network", keys.ofNetwork());
        assertKeys("/$defs/question", keys.ofQuestion());
        assertKeys("/$defs/method", keys.ofMethod());
        assertKeys("/$defs/published", Published.FIGURES);
        for (String table : keys.ofNetwork()) {
            assertThat(source.at("/$defs/network/properties/" + table + "/items/propertyNames/enum"))
                    .extracting(JsonNode::asText)
                    .containsExactlyInAnyOrderElementsOf(InlineTable.columns(table));
        }
    }

    @Test
    void itTakesEveryExample() throws IOException {
        try (Stream<Path> examples = Files.list(Path.of("../../examples/studies"))) {
            Path golden = Path.of("src/test/resources/golden/study.yaml");
            assertThat(Stream.concat(examples, Stream.of(golden))
                            .filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(6)
                    .allSatisfy(
                            file -> assertThat(faults(Files.readString(file))).isEmpty());
        }
    }

    @Test
    void bothTakeTheManualsStudies(@TempDir Path folder) throws IOException {
        List<String> studies = Pattern.compile("```yaml\n(formatVersion.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../../docs/studies.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(studies).isNotEmpty().allSatisfy(study -> {
            assertThat(faults(study)).isEmpty();
            Yaml root = StudyReader.open(Files.writeString(folder.resolve("study.yaml"), study));
            assertThat(new StudyReader(root, Flowrel.load()).read().runs()).isNotEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "title: no version",
                "{formatVersion: 2}",
                "{formatVersion: 1, netwrok: a.csv}",
                "{formatVersion: 1, network: {file: a.csv, links: b.csv}}",
                "{formatVersion: 1, network: {links: [{form: a}]}}",
                "{formatVersion: 1, method: {seed: [1, 2]}}",
                "{formatVersion: 1, sweep: {seed: 4}}",
                "{formatVersion: 1, analyses: [{name: no command}]}"
            })
    void itRefusesWhatTheReaderDoes(String study) {
        assertThat(faults(study)).isNotEmpty();
    }

    /** Reads the study as an editor does, with YAML's own types. */
    private static Set<ValidationMessage> faults(String study) {
        Object tree =
                new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(study);
        return schema.validate(new ObjectMapper().<JsonNode>valueToTree(tree));
    }

    private static void assertKeys(String pointer, List<String> keys) {
        assertThat(source.at(pointer + "/properties").propertyStream().map(property -> property.getKey()))
                .as(pointer)
                .containsExactlyInAnyOrderElementsOf(keys);
    }
}
