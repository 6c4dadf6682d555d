package dev.babelbridge.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.babelbridge.internal.format.SvgText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SvgTest {
  private static final String ROOT =
      "<svg xmlns='http://www.w3.org/2000/svg' width='30' height='20'/>";

  private static String sides(String svg) {
    MediaInfo info = MediaProbe.probe(svg.getBytes(UTF_8));
    return info.width() + "x" + info.height();
  }

  private static void refuses(String svg, String cause) {
    assertThatThrownBy(() -> sides(svg))
        .isInstanceOf(MediaException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      width='2em' height='3rem' font-size='20'            | 40x60
      width='2em' height='3em' font-size='150%'           | 48x72
      width='2em' height='3em' font-size='18pt'           | 48x72
      width='2em' height='3em' font-size='large'          | 36x54
      width='10ex' height='4ex'                           | 73x29
      width='8.699ex' height='2.262ex'                    | 64x17
      width='1000rex' height='1000ch' font-size='40'      | 18359x20000
      width='1000rch' height='1000CAP'                    | 8000x10477
      width='10ic' height='10ric' font-size='40'          | 400x400
      width='10lh' height='10rcap'                        | 180x105
      width='10rlh' height='1lh' font-size='40'           | 470x47
      width='10lh' height='1lh' font-size='12'            | 150x15
      width='100em' height='100ex' font-size='2cap'       | 2095x962
      width='100ex' height='100ch' font-family='Arial'    | 845x890
      width='9cap' height='9lh' font-family='X,sans-serif' | 99x162
      width='99ex' height='9ch' font-family='"Courier New"' | 837x86
      width='10em' height='1em' font-family='monospace'   | 130x13
      width='100Q' height='10PX'                          | 94x10
      width = ' 10px ' height='&#50;0'                    | 10x20
      width='+10' height='1E1px'                          | 10x10
      width='10.' height='.5e2'                           | 300x50
      width='1.190625cm' height='2.778125mm'              | 45x11
      width='10.4' viewBox='0 0 1 10'                     | 10x104
      width='100' viewBox='0 0 .8 .3'                     | 100x38
      width='0.2' height='0'                              | 1x1
      width='auto' height='20' viewBox='0,0,40,10'        | 80x20
      width='100' viewBox='-1-1 40.5.5e2'                 | 100x123
      width='100' viewBox='0 0 40 10 5'                   | 100x150
      width='100' viewBox='0 0 40 10,'                    | 100x150
      width='100' viewBox='0 0 40px 10px'                 | 100x150
      width='100' viewBox='0 0 -40 10'                    | 100x150
      width='100' viewbox='0 0 40 10'                     | 100x150
      width='10' a:width='5' id="height='7' >"            | 10x150
      style='width:10px;height:10px'                      | 300x150
      """)
  void followsTheRootsAttributes(String attributes, String expected) {
    String svg = "<svg " + attributes + "><svg width='1' height='2'/></svg>";
    assertThat(sides(svg)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\r\n <?xml version='1.0'?>",
        "\n<?xml version='1.0'?><!DOCTYPE svg []>",
        "<?xml-stylesheet href='a>b.css'?><!-- <svg width='1'> -->",
        "<!DOCTYPE svg SYSTEM 'a>[b.dtd'>",
        "<!DOCTYPE svg [<!-- it's ] --><!ENTITY a ']><svg>'>]>"
      })
  void passesOverTheProlog(String prolog) {
    assertThat(sides(prolog + ROOT)).isEqualTo("30x20");
  }

  @Test
  void expandsInternalEntities() {
    assertThat(
            sides(
                "<!DOCTYPE svg [<!ENTITY a '4'><!ENTITY b '&a;2'>]><svg width='&b;' height='&a;'/>"))
        .isEqualTo("42x4");
  }

  @Test
  void appliesDeclaredDefaults() {
    String list =
        "<!ATTLIST svg id ID #IMPLIED a (b|c) 'b' width CDATA #FIXED '7' height CDATA '8'>";
    assertThat(sides("<!DOCTYPE svg [<!ATTLIST g width CDATA '1'>" + list + "]><svg height='9'/>"))
        .isEqualTo("7x9");
  }

  @Test
  void readsLongMetadata() {
    String filler = "x".repeat(100_000);
    assertThat(sides("<svg id='" + filler + "' width='30' height='20'/>")).isEqualTo("30x20");
    assertThat(sides("<!--" + filler.repeat(20) + "-->" + ROOT)).isEqualTo("30x20");
    assertThat(
            sides(
                "<!DOCTYPE svg [<!ENTITY a '"
                    + filler
                    + filler
                    + "'>]><svg id='&a;' width='30' height='20'/>"))
        .isEqualTo("30x20");
    StringBuilder entities = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      entities.append("<!ENTITY e").append(i).append(" 'fill:none;stroke:#000000;'>\n");
    }
    assertThat(sides("<!DOCTYPE svg [" + entities + "]>" + ROOT)).isEqualTo("30x20");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<svg content='@' width='30' height='20'/>",
        "<svg width='30' height='20' content='@'/>",
        "<svg width='30'@height='20'/>",
        "<svg width='@30' height='20'/>",
        "@" + ROOT,
        "<!--@-->" + ROOT,
        "<?editor @?>" + ROOT,
        "<!DOCTYPE svg [<!ENTITY a 'x@'>]>" + ROOT,
        "<!DOCTYPE svg [<!ATTLIST svg content CDATA '@'>]>" + ROOT
      })
  void readsPastTwelveMegabytesInAnyPart(String template) {
    assertThat(sides(template.replace("@", " ".repeat(12 << 20)))).isEqualTo("30x20");
  }

  /** The ratios in which Chromium lays these out. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      viewBox='0 0 1.5 1'                                 | 1.5
      viewBox='0 0 0.003 0.001'                           | 3
      width='100%' height='100%' viewBox='0 0 1.5 1'      | 1.5
      width='10' viewBox='0 0 3 1'                        | 3
      width='0.2' height='0.1'                            | 2
      width='10ex' height='4ex'                           | 2.5
      width='2.4' height='1.4' viewBox='0 0 1 1'          | 1.7143
      """)
  void takesTheRatioBeforeRounding(String attributes, double ratio) {
    MediaInfo info = MediaProbe.probe(("<svg " + attributes + "/>").getBytes(UTF_8));
    assertThat(info.aspectRatio()).isCloseTo(ratio, within(1e-4));
    assertThat(info.heightToWidthRatio()).isCloseTo(1 / ratio, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-0", "1e-300"})
  void takesTheRoundedRatioWhereASideVanishes(String width) {
    String svg = "<svg width='" + width + "' height='10'/>";
    assertThat(MediaProbe.probe(svg.getBytes(UTF_8)).heightToWidthRatio()).isEqualTo(10);
  }

  @Test
  void readsNoOtherFile(@TempDir Path folder) throws IOException {
    // Loading any of these would make the width 77.
    String dtd =
        Files.writeString(folder.resolve("a.dtd"), "<!ATTLIST svg width CDATA '77'>")
            .toUri()
            .toString();
    String value = Files.writeString(folder.resolve("a.txt"), "77").toUri().toString();
    assertThat(sides("<!DOCTYPE svg [<!ATTLIST svg width CDATA '77'>]><svg height='20'/>"))
        .isEqualTo("77x20");
    assertThat(sides("<!DOCTYPE svg SYSTEM '" + dtd + "' []><svg height='20'/>"))
        .isEqualTo("300x20");
    assertThat(sides("<!DOCTYPE svg [<!ENTITY % a SYSTEM '" + dtd + "'>%a;]><svg height='20'/>"))
        .isEqualTo("300x20");
    refuses(
        "<!DOCTYPE svg [<!ENTITY a SYSTEM '" + value + "'>]><svg width='&a;'/>",
        "undeclared or external");
  }

  @Test
  void namesWhatIsWrong() {
    refuses(
        "<?xml version='1.0'?>\n<svg width=30/>",
        "not well-formed XML: line 2 lacks a quoted value");
    refuses("<svg width='&nowhere;'/>", "nowhere");
    refuses("<svg width='30' hei", "truncated");
    refuses("<!DOCTYPE svg [<!ENTITY a 'b", "truncated");
    refuses("<!--" + "x".repeat(32 << 20) + "-->" + ROOT, "within its first 32 MB");
    refuses("<svg width='" + "1".repeat(2 << 20) + "'/>", "over 1 MB long");
    refuses("<svg width='1' width='2'/>", "two width attributes");
    refuses("<!DOCTYPE svg [<!ENTITY a '&a;'>]><svg width='&a;'/>", "limit on entity expansion");
    refuses(CraftedFiles.entityBomb(), "limit on entity expansion");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, , café ☕",
    "UTF-8, true, , café ☕",
    "UTF-8, true, ISO-8859-1, café ☕",
    "UTF-8, false, UTF-16, café ☕",
    "UTF-8, false, unheard-of, café ☕",
    "UTF-16LE, true, UTF-8, café ☕",
    "UTF-16BE, true, UTF-16, café ☕",
    "UTF-16LE, false, UTF-16, café ☕",
    "UTF-16BE, false, UTF-16, café ☕",
    "UTF-32LE, true, , café ☕",
    "windows-1252, false, ISO-8859-1, café €",
    "windows-1252, false, , café €",
    "windows-1251, false, windows-1251, кофе",
    "Shift_JIS, false, Shift_JIS, 珈琲"
  })
  void decodesByTheFilesOwnEncoding(String saved, boolean mark, String declared, String words) {
    String text =
        (declared == null ? "" : "<?xml version='1.0' encoding='" + declared + "'?>\r\n")
            + "<!--"
            + words
            + "-->"
            + ROOT;
    byte[] bytes = ((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(saved));
    assertThat(SvgText.decode(bytes)).isEqualTo(text);
    assertThat(MediaProbe.probe(bytes).width()).isEqualTo(30);
  }
}
