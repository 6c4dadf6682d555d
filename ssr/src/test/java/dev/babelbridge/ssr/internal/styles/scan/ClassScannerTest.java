package dev.babelbridge.ssr.internal.styles.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassScannerTest {
  private Path folder;

  @BeforeEach
  void makeRepository(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    Files.createDirectory(folder.resolve(".git"));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** Each file's only word is its path, with dashes for all that is not a letter. */
  private void files(String names) throws IOException {
    for (String name : names.split(" ", -1)) {
      write(name, "f-" + name.replaceAll("\\W+", "-").replaceFirst("^-", ""));
    }
  }

  /** Patterns as {@code @source} takes them, with a {@code !} for {@code not}. */
  private List<String> scan(String... patterns) {
    List<SourceRule> rules =
        Arrays.stream(patterns)
            .flatMap(
                glob -> SourceRule.of(folder, glob.replace("!", ""), glob.startsWith("!")).stream())
            .toList();
    return new ClassScanner().scan(rules, Set.of(folder.resolve("out")), path -> {});
  }

  @Test
  void findsEveryShapeOfClass() throws IOException {
    String classes =
        """
        [&>p]:mt-1 data-[a=b]:mt-2 w-1/2 -mt-1.5 bg-red-500/[0.3] bg-(--x)/50! !mt-3 *:mt-4 **:mt-5
        @md:mt-6 @container/main group-hover/a:mt-7 2xl:mt-8 [mask-type:alpha] [--myVar:1px]
        w-[calc(1px+2px)] from-10% @[3px]:mt-9 bg-[url('/a.png')] text-sm/6 [&_[data-a]]:mb-1
        text-(length:--x) [@media(hover:hover)]:mb-4 before:content-['>'] after:content-['→']
        """;
    write("a.jsx", "<a className=\"" + classes + "\" />");

    assertThat(scan("")).contains(classes.split("\\s+", 0));
  }

  @Test
  void findsClassesInTheSyntaxAroundThem() throws IOException {
    write("a.tsx", "cn('p-1', b&&\"p-2\", { flex: y }, `p-3 ${c?'p-4':'p-5'}`, `m-${x}`, f(m-1))");
    write("b.html", "<a class=\"{{#if a}}p-6{{/if}}\" [class.p-7]=\"y\" style=\"top:var(--a)\">");
    write("c.mdx", "# Title {.p-8.p-9}");
    write("d.pug", "div.p-10.hover:p-11(a=b)");
    write("e.cljs", "[:div.p-12 {:class [:p-13]}]");
    write("f.css", ".m-2 { color: var(--b); --c: 1 }");
    Files.writeString(folder.resolve("g.html"), "p-14", StandardCharsets.UTF_16);

    assertThat(scan(""))
        .contains("p-1", "p-2", "flex", "p-3", "p-4", "p-5", "p-6", "p-7", "--a", "p-8", "p-9")
        .contains("p-10", "hover:p-11", "p-12", "p-13", "--b", "p-14")
        .doesNotContain("m-", "m-1", "m-2", "--c");
  }

  @Test
  void leavesOutWhatGitIgnoresAndWhatToolsWrite() throws IOException {
    write(".gitignore", "# A note.\r\n*.tmp\r\n!keep.tmp\r\n/top\r\nlogs/\r\n[z-a]\r\n(old)\r\n");
    write("web/.gitignore", "**/gen/*.js");
    write(".git/info/exclude", "mine.js");
    files(
        "a.tmp keep.tmp top/a.js web/top/a.js web/logs/a.js logs web/x/gen/a.js gen/a.js mine.js");
    files("(old)/a.js node_modules/a/a.js package-lock.json a.scss a.png out/a.js");
    files("api/pom.xml api/target/a.js web/target/a.js");
    write("data.bin", "f-binary\0\0\0\0");
    Files.createSymbolicLink(folder.resolve("web/loop"), folder);

    assertThat(scan(""))
        .containsExactlyInAnyOrder(
            "f-keep-tmp",
            "f-web-top-a-js",
            "f-logs",
            "f-gen-a-js",
            "f-api-pom-xml",
            "f-web-target-a-js");
  }

  @Test
  void sourcesAddAndTakeAwayInTheirOrder() throws IOException {
    write(".gitignore", "vendor");
    files("src/a.js src/a.test.js src/old/a.js src/old/b.js vendor/a.php vendor/deep/b.php");
    files("vendor/c.twig vendor/d.txt");

    assertThat(scan("", "!src/old", "!**/*.test.js", "src/old/b.js", "vendor/*.{php,twig}"))
        .containsExactlyInAnyOrder(
            "f-src-a-js", "f-src-old-b-js", "f-vendor-a-php", "f-vendor-c-twig");
    assertThat(scan("vendor/deep", "nowhere/**")).containsExactly("f-vendor-deep-b-php");
  }
}
