package org.flowrel.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowrel.api.model.Network;
import org.flowrel.api.problem.Component.Kind;
import org.flowrel.report.Block.Chart;
import org.flowrel.report.Block.Figure;
import org.flowrel.report.Block.Item;
import org.flowrel.report.Block.Point;
import org.flowrel.report.Block.Ranking;
import org.flowrel.report.Block.Series;
import org.flowrel.report.Block.Shape;
import org.flowrel.report.NetworkMap.Cut;
import org.flowrel.report.NetworkMap.Part;
import org.flowrel.report.NetworkMap.Risk;
import org.flowrel.report.Report.Section;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens one page with every kind of block, and reads what the browser made of it. */
class BrowserTest {
    private static final String HOSTILE =
            "</script></title><!--<script>\"'><img src=x onerror=\"document.body.remove()\">&lt;";
    private static final String AS_TEXT =
            HOSTILE.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");

    private static String page;
    private static String document;

    @BeforeAll
    static void open(@TempDir Path folder) throws Exception {
        List<Section> sections = List.of(
                new Section(HOSTILE, hostile()),
                new Section("map", List.of(bridge("b"))),
                new Section("decades", List.of(chart(1e-20, 1e-11, 1e-2))),
                new Section("alike", List.of(chart(0.2, 0.3, 0.6))),
                new Section("odd", List.of(chart(0, 0, 0), chart(0, 1e-9, 1), chart(Double.NaN), chart(0.5))),
                new Section("large", List.of(Networks.plain(Networks.grid(60, 60)))),
                new Section(
                        "tiny",
                        List.of(Networks.plain(
                                Network.builder().link("a", "a", 1, 0.1).build()))),
                new Section("clicked", List.of(path())),
                new Section("outages", List.of(overlaid(Overlay.Theme.OUTAGES, Map.of()))),
                new Section("service", List.of(overlaid(Overlay.Theme.SERVICE, Map.of("c", 0.0, "t", 9.0)))),
                new Section("plan", List.of(overlaid(Overlay.Theme.PLAN, Map.of()))),
                new Section("pairs", List.of(pairs())),
                new Section("ranges", ranges()));
        page = new Report(HOSTILE, sections, HOSTILE).html();
        // What is left without the scripts is what a reader can see.
        document = Chromium.find().open(withAClick(page), folder).replaceAll("(?s)<script.*?</script>", "");
    }

    @Test
    void everyFigureIsDrawn() {
        assertThat(all(document, "<figure ([^>]*)>")).hasSize(19).allMatch(tag -> tag.contains("data-drawn=\"yes\""));
        assertThat(document).doesNotContain("NaN", "undefined", "Infinity");
    }

    @Test
    void namesStayText() {
        assertThat(document.replaceAll("=\"[^\"]*\"", "")).doesNotContain("<img", "<!--");
        for (String element :
                List.of("title", "h1", "h2", "h3", "dt", "dd", "summary", "td", "figcaption", "bdi", "text")) {
            assertThat(document).contains(">" + AS_TEXT + "</" + element + ">");
        }
        assertThat(section(1)).contains("<title>s–" + AS_TEXT + " (link 1)");
    }

    @Test
    void thePageLoadsNothingAndCarriesTheLibrarysLicence() {
        assertThat(all(document, " (?:src|href)=\"([^\"]*)\""))
                .isNotEmpty()
                .allMatch(link -> link.matches("#.*|data:,"));
        assertThat(page).contains("default-src 'none'", "Permission to use, copy, modify, and/or distribute");
    }

    @Test
    void theRiskiestLinkIsDarkestAndTheCutLiesUnderItsLinks() {
        List<String> links = all(section(2), "<path class=\"link\"(.*?</title>)");
        assertThat(links).hasSize(4);
        assertThat(links.get(3)).contains("rgb(122, 15, 69)", "s–b (link 1)", "60% of the risk");
        assertThat(links.get(0)).contains("rgb(170, 180, 192)").doesNotContain("of the risk");
        String cut = all(section(2), "<path class=\"cut\"[^>]* d=\"([^\"]*)\"").get(0);
        assertThat(links.stream()
                        .filter(link ->
                                cut.contains(all(link, " d=\"([^\"]*)\"").get(0))))
                .hasSize(2)
                .allMatch(link -> link.contains("(link 1)") || link.contains("(link 3)"));
    }

    @Test
    void figuresThatSpanDecadesGetALogarithmicAxis() {
        assertThat(section(3)).contains("y (log scale)", ">1e-18<", "class=\"band\"");
        assertThat(placeOfTheMiddlePoint(section(3))).isCloseTo(0.5, within(1e-6));
        assertThat(section(4)).doesNotContain("log scale");
        assertThat(placeOfTheMiddlePoint(section(4))).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void aFigureWithoutAValueIsDrawnAsItsRange() {
        assertThat(section(13))
                .contains("class=\"band\"", "At 1: 0.2", "≤ 0.9", "0.1 to 0.9")
                .doesNotContain("At 2:", "<circle");
    }

    private static List<Block> ranges() {
        Figure range = new Figure(Double.NaN, 0.1, 0.9);
        List<Point> points = List.of(new Point(1, Figure.exactly(0.2)), new Point(2, range));
        return List.of(
                new Chart("curve", "", "x", "y", List.of(new Series("", Shape.LINE, points))),
                new Ranking("items", "", "y", false, List.of(new Item("one", range))));
    }

    @Test
    void aLargeNetworkTakesFewElements() {
        assertThat(all(section(6), "<(path|text)")).hasSizeLessThan(100);
        assertThat(all(section(6), "\\d(L)\\d")).hasSize(2 * 60 * 59);
    }

    @Test
    void aClickOnACutMarksItAndZoomsToIt() {
        assertThat(all(section(8), "aria-pressed=\"(\\w+)")).containsExactly("false", "true");
        List<Double> ends = Stream.of(all(section(8), "<path class=\"cut\"[^>]* d=\"M([^\"]*)\"")
                        .get(0)
                        .split("[ ,Q]", -1))
                .map(Double::valueOf)
                .toList();
        // Unzoomed, a link of this path is some 7 wide, on a map of 760.
        assertThat(Math.abs(ends.get(4) - ends.get(0))).isGreaterThan(14);
        assertThat(ends.get(2)).isCloseTo(380, within(1.0));
    }

    @Test
    void anOutageSetIsShownWhenClicked() {
        assertThat(all(section(9), "<button [^>]*aria-pressed=\"(\\w+)")).containsExactly("false", "true");
        assertThat(all(section(9), "<path class=\"spot\"[^>]* d=\"([^\"]*)")
                        .get(0)
                        .split("M", -1))
                .hasSize(3);
        assertThat(all(section(9), "<path class=\"affected\"[^>]* d=\"([^\"]*)")
                        .get(0)
                        .split("M", -1))
                .hasSize(2);
    }

    @Test
    void downtimesAndWorksAreColoured() {
        assertThat(section(10)).contains("fill: rgb(94, 11, 56);\"", "9 h down a year", "fill: rgb(220, 233, 242);\"");
        assertThat(all(section(11), "<path class=\"link\" stroke=\"(#009e73)")).hasSize(3);
        assertThat(all(section(12), "<rect [^>]*fill=\"([^\"]*)"))
                .containsExactly("rgb(94, 11, 56)", "rgb(220, 233, 242)");
        assertThat(section(12)).contains("misses its target");
    }

    private static NetworkMap overlaid(Overlay.Theme theme, Map<String, Double> downtimes) {
        List<Part> both = List.of(new Part(Kind.LINK, "2"), new Part(Kind.LINK, "4"));
        List<Overlay.Spot> spots = List.of(
                new Overlay.Spot(HOSTILE, 0.1, List.of(new Part(Kind.LINK, "1")), List.of()),
                new Overlay.Spot("both", 0.01, both, List.of("t")));
        return new NetworkMap(
                bridge("b").network(),
                List.of("s"),
                List.of("t"),
                List.of(),
                List.of(),
                "",
                new Overlay(theme, spots, downtimes));
    }

    private static HeatMap pairs() {
        List<HeatMap.Tile> tiles = List.of(new HeatMap.Tile(0, 1, 500, true), new HeatMap.Tile(1, 0, 0, false));
        return new HeatMap("pairs", "", "minutes", List.of(HOSTILE, "b"), tiles);
    }

    /** Lets one more script in, which clicks the last cut of one map and the last outage set of another. */
    private static String withAClick(String html) {
        String click = "document.querySelector('#section-8 .cuts button:last-child').click();"
                + "document.querySelector('#section-9 .spots button:last-child').click()";
        return html.replace("script-src ", "script-src 'nonce-test' ")
                .replace("</body>", "<script nonce=\"test\">" + click + "</script></body>");
    }

    private static NetworkMap path() {
        List<Cut> cuts = Stream.of("1", "30")
                .map(id -> new Cut(List.of(new Part(Kind.LINK, id)), 0.5))
                .toList();
        return new NetworkMap(Networks.grid(1, 100), List.of(), List.of(), List.of(), cuts, "");
    }

    private static List<Block> hostile() {
        Series series = new Series(
                HOSTILE, Shape.STEP_AFTER, chart(1, 2).series().get(0).points());
        return List.of(
                new Block.Text(Block.Tone.ANSWER, HOSTILE),
                new Block.Facts(List.of(new Block.Fact(HOSTILE, HOSTILE))),
                new Block.Table(HOSTILE, List.of(HOSTILE), List.of(List.of(HOSTILE))),
                new Chart(
                        HOSTILE,
                        HOSTILE,
                        HOSTILE,
                        HOSTILE,
                        List.of(series, new Series("", Shape.REFERENCE, series.points()))),
                new Ranking(
                        HOSTILE,
                        HOSTILE,
                        HOSTILE,
                        true,
                        List.of(new Item(HOSTILE, new Figure(0.5, 0.4, Double.POSITIVE_INFINITY)))),
                bridge(HOSTILE));
    }

    private static NetworkMap bridge(String middle) {
        Network network = Network.builder()
                .link("s", middle, 1, 0.1)
                .link(middle, "t", 1, 0.1)
                .link("s", "c", 1, 0.1)
                .link("c", "t", 1, 0.1)
                .build();
        List<Part> cut = List.of(new Part(Kind.LINK, "1"), new Part(Kind.LINK, "3"));
        List<Risk> risks = List.of(
                new Risk(cut.get(1), 0.2), new Risk(cut.get(0), 0.6), new Risk(new Part(Kind.GROUP, middle), 0.1));
        return new NetworkMap(network, List.of("s"), List.of("t"), risks, List.of(new Cut(cut, 0.7)), middle);
    }

    private static Chart chart(double... values) {
        Point[] points = new Point[values.length];
        for (int i = 0; i < values.length; i++) {
            points[i] = new Point(i, new Figure(values[i], 0.9 * values[i], 1.1 * values[i]));
        }
        return new Chart("chart", "", "x", "y", List.of(new Series("", Shape.LINE, List.of(points))));
    }

    /** How far the second of three points lies from the first towards the third, in height. */
    private static double placeOfTheMiddlePoint(String chart) {
        List<Double> heights = all(chart, "<path [^>]*transform=\"translate\\([^,]*,([^)]*)\\)").stream()
                .map(Double::valueOf)
                .toList();
        return (heights.get(1) - heights.get(0)) / (heights.get(2) - heights.get(0));
    }

    private static String section(int number) {
        return all(document, "<section id=\"section-" + number + "\">(.*?)</section>")
                .get(0);
    }

    private static List<String> all(String text, String pattern) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
