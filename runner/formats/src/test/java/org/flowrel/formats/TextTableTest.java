package org.flowrel.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowrel.formats.Fixtures.amount;
import static org.flowrel.formats.Fixtures.assertRefused;
import static org.flowrel.formats.Fixtures.firstLink;
import static org.flowrel.formats.Fixtures.read;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.flowrel.api.io.Reading;
import org.flowrel.api.model.Capacity;
import org.flowrel.api.model.Link;
import org.flowrel.api.model.Network;
import org.flowrel.api.model.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
    private static final String CLEAN = """
            from,to,capacity,failure_probability
            Malmö,Œuf dur,1250.5,0.05
            Œuf dur,c,3,0.001
            """;
    private static final Network EXPECTED = Network.builder()
            .link("Malmö", "Œuf dur", 1250.5, 0.05)
            .link("Œuf dur", "c", 3, 0.001)
            .build();

    @TempDir
    Path folder;

    static Stream<String> waysToType() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                CLEAN.replace(",", "\t"),
                CLEAN.replace(",", " | "),
                CLEAN.replace(",", ";").replace(".", ","),
                CLEAN.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
                CLEAN.replace(",", ";").replace(".", ",").replace("1250", "1\u00a0250"),
                CLEAN.replace("1250.5", "\"1,250.5\""),
                CLEAN.replace(",3,", ",\uff13,"),
                CLEAN.replace("Œuf dur", "\"Œuf dur\"").replace(",", "  "),
                CLEAN.replace(",", ", ").replace("\n", ",\n,,,,\n\n"),
                CLEAN.replace("\n", ",remark\n"),
                CLEAN.replace("dur,c", "dur\u00a0,c"),
                CLEAN.replace("0.05", "5 %").replace("0.001", "1E-3"),
                CLEAN.replace("capacity", "Capacity [MW]").replace(",3,", ",3 MW,"),
                CLEAN.replace("failure_probability", "Reliability")
                        .replace("0.05", "0.95")
                        .replace("0.001", "99.9%"),
                CLEAN.replace("failure_probability", "Availability (%)")
                        .replace("0.05", "95")
                        .replace("0.001", "99.900"),
                CLEAN.replace("from,to", " SOURCE ,Target").replace("failure_probability", "failureProbability"),
                CLEAN.replace("from,to", "Node 1,Node 2").replace("\n", ",source\n"),
                "sep=;\n" + CLEAN.replace(",", ";"),
                "Links from Malmö to the sea,,,\n\n# Source: a survey\n" + CLEAN + "# the end\n",
                "#" + CLEAN);
    }

    @ParameterizedTest
    @MethodSource("waysToType")
    void readsTheSameNetworkHoweverItIsTyped(String text) {
        assertThat(read(text).network()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsEachEncoding(String charset, boolean marked) throws IOException {
        Reading reading = read(
                Files.writeString(folder.resolve("a"), (marked ? "\ufeff" : "") + CLEAN, Charset.forName(charset)));
        assertThat(reading.network()).isEqualTo(EXPECTED);
        assertThat(reading.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @Test
    void takesAnEncodingThatIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "from,to\nМосква,Тверь\n", Charset.forName("windows-1251"));
        assertThat(read(file).warnings()).singleElement().asString().contains("--encoding");
        assertThat(read(file, "encoding=windows-1251").network().links().get(0).from())
                .isEqualTo("Москва");
    }

    @Test
    void unpacksGzipWithinALimit() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.gz")))) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        assertThat(read(folder.resolve("a.gz")).network()).isEqualTo(EXPECTED);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("bomb.gz")))) {
            out.write(("<graphml>" + " ".repeat(30_000_000)).getBytes(UTF_8));
        }
        assertRefused(() -> read(folder.resolve("bomb.gz")), "unpacks to more than");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
            from,to,capacity/a,b,"1,000"                  > line 2: In 'capacity', '1,000' is ambiguous
            from;to;capacity/a;b;1.000                    > --decimal-mark
            from;to;capacity/a;b;1.000/b;c;0,5            > '1.000' is ambiguous
            from,to,capacity/a,b,1,000                    > line 2: The row has 4 cells
            from,to,capacity,availability,note/a,b,1,000,0.9, > line 2: The row has 6 cells
            from,to,capacity/a,b,"12,34,5"                > is not a number
            from,to,capacity/a,b,about 3                  > 'about 3' is not a number
            from,to,capacity/a,b,1e999999999              > out of range
            from,to,capacity/a,b,-2                       > cannot be negative
            from,to,failure_probability//a,b,5            > line 3: In 'failure_probability', '5' is not a probability
            from,to,availability/a,b,99.9                 > percentage with its sign
            from,to,probability/a,b,0.9                   > --column availability=probability or
            from,to,failure rate/a,b,0.1                  > --repair-hours
            from,to,mttf (years),mttr/a,b,2,8             > Only one of the times
            from,to,availability,unavailability/a,b,0.9,0.9 > do not sum to 1
            from,to,states/a,b,0:0.1 2:0.8                > sum to 0.9
            from,to,states,availability/a,b,0:0.1 2:0.9,1 > both given
            from,to,capacity_min/a,b,3                    > needs both
            from,to,Capacity,capacity/a,b,1,2             > Both 'Capacity' and 'capacity'
            from,to,directed/a,b,maybe                    > neither true nor false
            id,from,to/1,a,b/1,b,c                        > line 3: Two links have the id '1'
            from,to/a,b/B,c                               > 'b' and 'B' differ only
            from,to/a,7/007,c                             > --exact-names
            from,to/a,/b,c                                > line 2: The 'to' cell names nothing
            from,to,availability/-,-,-/a,b,1              > line 2: The 'from' cell names nothing
            from,to/1.23457E+11,a                         > a spreadsheet has rounded
            from,to/a,1000/"1,000",b                      > differ only
            from,to/a,#REF!                               > the error #REF!
            from,to/a,"b/b,c                              > line 2: A quote opens here
            from,to/a,b/from,to/b,c                       > line 3: The header stands here again
            id,from,to/x,1,2/y,2,3/Total,3,5              > line 4: The last row looks like a row of totals
            from,to                                       > There are no links
            Von,Nach/a,b/b,c                              > --column from=NAME
            Von,Nach,Menge/a,b,3                          > 'Von', 'Nach', 'Menge'
            a b 0.9/b c 0.8                               > whether the third column is a capacity
            1,5,6/2,5,7/3,6,7                             > whether the first column numbers the links
            a,b,1,0.5/b,c,1,0.5                           > what the 4 columns mean
            3 2/1 2/2 3                                   > the numbers of nodes and links
            {"nodes": []}                                 > JSON
            """)
    void namesWhatItCannotBeSureOf(String rows, String cause) {
        assertRefused(() -> read(rows.replace('/', '\n')), "net", cause);
    }

    @Test
    void settlesADoubtfulNumberByTheOthersOrByTheUser() {
        assertThat(firstLink("from;to;capacity\na;b;1,250\nb;c;0,5").capacity()).isEqualTo(amount("1.25"));
        assertThat(firstLink("from,to,capacity\na,b,1.250").capacity()).isEqualTo(amount("1.25"));
        assertThat(firstLink("from;to;capacity\na;b;1,250", "decimal-mark=point")
                        .capacity())
                .isEqualTo(amount("1250"));
        assertThat(firstLink("from;to;capacity\na;b;1.250", "decimal-mark=comma")
                        .capacity())
                .isEqualTo(amount("1250"));
    }

    @Test
    void takesBackAnAssumedPointWhenACommaComesLate() {
        assertRefused(
                () -> read("from\tto\tcapacity\na\tb\t1.250\n" + "a\tb\t1\n".repeat(600) + "b\tc\t0,5"),
                "'1.250' is ambiguous");
    }

    @Test
    void takesASeparatorAtTheEndOfEachRow() {
        assertThat(firstLink("from,to,capacity,year\na,b,12,1990,\nb,c,5,2004,").capacity())
                .isEqualTo(amount("12"));
    }

    @Test
    void subtractsAnAvailabilityExactly() {
        assertThat(firstLink("from,to,availability\na,b,0.99999999999999999999").failureProbability())
                .isEqualTo(1e-20);
    }

    @Test
    void convertsTimesAndRatesAndShowsHow() {
        assertThat(firstLink("from,to,mttf,mttr\na,b,990,10").failureProbability())
                .isEqualTo(0.01);
        assertThat(firstLink("from,to,MTBF (years),mttr_hours\na,b,1,40").failureProbability())
                .isEqualTo(40 / 8800.0);
        assertThat(firstLink("from,to,failure rate (1/h),mttr\na,b,0.001,10").failureProbability())
                .isCloseTo(0.01 / 1.01, within(1e-15));
        Reading reading = read("from,to,Outages per year,Hours to repair\na,b,2,20");
        assertThat(reading.network().links().get(0).failureProbability()).isEqualTo(40 / 8800.0);
        assertThat(reading.caveats()).singleElement().asString().contains("2 a year of 20 hours gives 0.00454545");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void readsEveryKindOfCapacity() {
        List<Link> links = read("""
                from,to,capacity,states,Capacity (min),capacity_max,in service,Type
                a,b,Unlimited,,,,,Directed
                a,b,,"2: 75%, 0: 25%",,,,cable
                a,b,,,1,2,no
                a,b,n/a
                """).network().links();
        assertThat(links)
                .extracting(Link::capacity)
                .containsExactly(
                        Capacity.UNLIMITED,
                        new Capacity.States(List.of(
                                new Capacity.Level(BigDecimal.ZERO, 0.25),
                                new Capacity.Level(new BigDecimal(2), 0.75))),
                        new Capacity.Uniform(BigDecimal.ONE, new BigDecimal(2)),
                        Capacity.UNKNOWN);
        assertThat(links).extracting(Link::inService).containsExactly(true, true, false, true);
        assertThat(links).extracting(Link::directed).containsExactly(true, false, false, false);
    }

    @Test
    void givesCapacityOneWithoutAColumnAndWarnsOfOneThatItMayHaveMissed() {
        Reading reading = read("from,to,weight\na,b,7");
        assertThat(reading.network().links().get(0).capacity()).isEqualTo(Capacity.ONE);
        assertThat(reading.warnings()).singleElement().asString().contains("--column capacity=weight");
        assertThat(firstLink("from,to,weight\na,b,7", "capacity-attribute=weight")
                        .capacity())
                .isEqualTo(amount("7"));
        assertThat(firstLink("from,to\na,b", "default-capacity=4").capacity()).isEqualTo(amount("4"));
    }

    @Test
    void mapsOtherNames() {
        String text = "Von;Nach;p\na;b;0,75";
        assertThat(firstLink(text, "column=from=von", "column=to=Nach,availability=p"))
                .isEqualTo(Link.between("1", "a", "b").withFailureProbability(0.25));
        assertRefused(
                () -> read(text, "column=from=Von", "column=to=Nahc"), "Unknown column or attribute 'Nahc'", "Nach");
        assertRefused(() -> read(text, "column=Von=from"), "Unknown field 'Von'");
        assertRefused(() -> read("from,to\na,b", "column=demand=MW"), "--nodes FILE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source a\na sink\nsource sink",
                "# nodes\nsource\ta\na\tsink\nsource\tsink",
                "source a {}\na sink {}\nsource sink {}"
            })
    void readsAnEdgeListWhole(String text) {
        assertThat(read(text).network().links())
                .containsExactly(
                        Link.between("1", "source", "a"),
                        Link.between("2", "a", "sink"),
                        Link.between("3", "source", "sink"));
    }

    @Test
    void readsTheColumnsOfAnEdgeListByNumber() {
        assertThat(firstLink("a b 5\nb c 2.5").capacity()).isEqualTo(amount("5"));
        assertThat(firstLink("x,a,b,0.1", "column=id=1;from=2;to=3;failure_probability=4"))
                .isEqualTo(Link.between("x", "a", "b").withFailureProbability(0.1));
    }

    @Test
    void joinsNamesThatOnlyAProgramTellsApart() {
        Network network = read("from,to\ne\u0301,2.0\n2,\u00e9\n2E+00,2.00").network();
        assertThat(network.nodes()).extracting(Node::id).containsExactly("\u00e9", "2");
        assertThat(network.node("2.0").id()).isEqualTo("2");
        assertThat(read("from,to\na,A", "exact-names").network().nodes()).hasSize(2);
    }

    @Test
    void takesRowsFromMemory() {
        String text = NetworkFiles.table(List.of(
                Map.of("from", "a, b", "to", 2, "groups", List.of("x", "y")),
                Map.of("from", 2, "to", "c", "states", Map.of(4, 1))));
        List<Link> links = read(text).network().links();
        assertThat(links.get(0))
                .isEqualTo(Link.between("1", "a, b", "2")
                        .withCapacity(Capacity.UNKNOWN)
                        .withGroups(List.of("x", "y")));
        assertThat(links.get(1).capacity())
                .isEqualTo(new Capacity.States(List.of(new Capacity.Level(new BigDecimal(4), 1))));
    }
}
