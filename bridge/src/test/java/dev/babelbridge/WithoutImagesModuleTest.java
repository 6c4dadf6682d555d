package dev.babelbridge;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library's own tests run without the images module, as its users may. */
class WithoutImagesModuleTest {
  @Test
  void namesTheDependencyThatAnOptionNeeds(@TempDir Path project) {
    Projects.copy("media/made/png-rgba.png", project.resolve("a.png"));
    try (Babel babel = Babel.builder().cwd(project).noCache().threads(1).build()) {
      Map.of("widths", List.of(10), "formats", List.of("webp"), "placeholder", true)
          .forEach(
              (name, value) -> {
                Options options =
                    Options.builder()
                        .plugin("transform-media-imports", Map.of(name, value))
                        .build();
                assertThatThrownBy(() -> babel.transform("import a from './a.png'", options))
                    .hasMessageContainingAll(name, "dev.babelbridge:babel-bridge-images");
              });
    }
  }
}
