package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LockFileTest extends WithRegistry {
  private final Archive a = new Archive("a", "1.2.0");

  private void installWith(String manifest) throws Exception {
    save();
    write("package.json", manifest.replace('\'', '"'));
    builder().build().install();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'dependencies': {'a': '^2.0.0'}}         | package.json needs a@^2.0.0, but the lock has a@1.2.0
          {'dependencies': {'a': 'npm:b@1'}}        | needs a@npm:b@1, but the lock has a@1.2.0
          {'dependencies': {'a': 'file:../a'}}      | needs a@file:../a, but the lock has a@1.2.0
          {'devDependencies': {'b': '1'}}           | package.json needs b@1, which is not in the lock
          {'optionalDependencies': {'b': '1'}}      | needs b@1, which is not in the lock
          {'workspaces': ['packages/**']}           | needs new@file:packages/new, which is not in the lock
          {'dependencies': {'a': '1'}, 'overrides': {'a': '1.3.0'}} | overrides a with 1.3.0
          """)
  void refusesALockThatDisagrees(String manifest, String problem) throws Exception {
    lock(a);
    write("packages/new/package.json", "{}");
    assertThatThrownBy(() -> installWith(manifest))
        .hasMessageContainingAll("package-lock.json does not match package.json", problem);
    assertThat(registry.requests).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"~1.2", ">=1 <2", "0.9 || 1.x", "1", "1.0.0 - 1.2.0", "latest", "*", ""})
  void acceptsAChangedRangeThatStillFits(String range) throws Exception {
    lock(registry.publish(a));
    lock(new Archive("removed", "1.0.0"));
    installWith("{'dependencies': {'a': '" + range + "'}}");
    assertThat(installed("a/package.json")).exists();
    assertThat(installed("removed")).doesNotExist();
  }

  @Test
  void refusesALockThatLacksAPackageOfAPackage() {
    lock(new Archive("a", "1.0.0", "{'dependencies': {'b': '2'}, 'peerDependencies': {'c': '1'}}"));
    assertThatInstallFails()
        .hasMessageEndingWith("\n  a@1.0.0 needs b@2, which is not in the lock");
  }

  @Test
  void choosesOptionalPackagesByLibc() throws Exception {
    lock(
        registry.publish(
            new Archive("a", "1.0.0", "{'optionalDependencies': {'glibc': '1', 'musl': '1'}}")));
    for (String libc : List.of("glibc", "musl")) {
      lock(registry.publish(new Archive(libc, "1.0.0"))).put("libc", List.of(libc));
      dependencies.remove(libc);
    }
    environment.putAll(Map.of("npm_config_os", "linux", "npm_config_libc", "musl"));
    install();
    assertThat(installed("musl")).exists();
    assertThat(installed("glibc")).doesNotExist();

    dependencies.put("glibc", "1");
    assertThatInstallFails()
        .hasMessageContaining("glibc@1.0.0 is not optional, and is not made for linux");
  }

  @Test
  void refusesGitAndUncheckablePackagesBeforeAnyDownload() {
    lock(registry.publish(a));
    Map<String, Object> entry = lock(new Archive("b", "1.0.0"));
    entry.remove("integrity");
    assertThatInstallFails().hasMessageContainingAll("b@1.0.0", "no valid integrity");
    entry.put("resolved", "git+ssh://git@" + registry.host() + "/b.git#abc");
    assertThatInstallFails().hasMessageContainingAll("b@1.0.0", "Git dependency");
    assertThat(registry.requests).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node_modules/../../x",
        "/node_modules/x",
        "node_modules/..",
        "node_modules/.bin",
        "node_modules/a/lib",
        "node_modules/a\\..\\..",
        "C:/node_modules/x"
      })
  void refusesAPlaceThatIsNoPackage(String location) {
    packages.put(location, Map.of("version", "1.0.0"));
    assertThatInstallFails().hasMessageContaining("is no valid place for a package");
  }

  @Test
  void writesNothingThroughALink() {
    packages.put("node_modules/A", Map.of("link", true, "resolved", ".."));
    packages.put("node_modules/a/node_modules/b", Map.of("version", "1.0.0"));
    assertThatInstallFails().hasMessageContaining("lies behind a link");
  }

  @Test
  void readsFilesAsEditorsSaveThem() throws Exception {
    lock(registry.publish(a));
    save();
    for (Path file :
        List.of(
            project.resolve("package.json"),
            project.resolve("package-lock.json"),
            home.resolve(".npmrc"))) {
      Files.writeString(file, Files.readString(file).replace("\n", "\r\n"), UTF_16);
    }
    // Were the file misread, this would keep the test from asking any other registry.
    environment.put("npm_config_proxy", registry.url());
    assertThat(builder().build().install().packages()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"lockfileVersion\": 1} | only 2 and 3 are read",
        "{\"lockfileVersion\": 3} | \"packages\" is missing",
        "{ | Not valid JSON",
        "'{\n<<<<<<< HEAD' | merge conflict"
      })
  void namesWhatIsWrongWithTheFile(String text, String cause) throws Exception {
    write("package-lock.json", text);
    assertThatThrownBy(builder().build()::install)
        .hasMessageContainingAll("package-lock.json: ", cause);
  }

  @Test
  void aProjectWithNoLockIsLeftAlone() throws Exception {
    write("yarn.lock", "");
    assertThat(builder().build().installIfNeeded()).isEmpty();
    assertThatThrownBy(builder().build()::install).hasMessageContaining("yarn.lock is not read");
  }
}
