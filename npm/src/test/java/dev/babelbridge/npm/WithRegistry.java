package dev.babelbridge.npm;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A project whose user's {@code .npmrc} names a registry on loopback, so no other is ever asked.
 */
abstract class WithRegistry {
  @TempDir Path home;
  Path project;
  TestRegistry registry;
  final Map<String, String> environment = new HashMap<>();
  final Map<String, Object> dependencies = new LinkedHashMap<>();
  final Map<String, Object> packages = new LinkedHashMap<>();

  @BeforeEach
  void start() throws IOException {
    registry = new TestRegistry();
    project = Files.createDirectories(home.toRealPath().resolve("my app"));
    environment.put("HOME", home.toString());
    environment.put("BABEL_BRIDGE_CACHE_DIR", home.resolve("cache").toString());
    Files.writeString(
        home.resolve(".npmrc"), "registry=" + registry.url() + "\nfetch-retry-mintimeout=1\n");
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  /** Makes the project depend on a package. Returns its entry in the lock, for changes. */
  Map<String, Object> lock(Archive archive) {
    dependencies.put(archive.name, "^" + archive.version);
    Map<String, Object> entry = new LinkedHashMap<>(archive.manifest);
    entry.put("integrity", archive.integrity());
    packages.put("node_modules/" + archive.name, entry);
    return entry;
  }

  void save() throws IOException {
    packages.put("", Map.of("dependencies", dependencies));
    write("package.json", Json.write(Map.of("dependencies", dependencies)));
    write("package-lock.json", Json.write(Map.of("lockfileVersion", 3, "packages", packages)));
  }

  void write(String path, String text) throws IOException {
    Files.createDirectories(project.resolve(path).getParent());
    Files.writeString(project.resolve(path), text);
  }

  Path installed(String path) {
    return project.resolve("node_modules").resolve(path);
  }

  Installer.Builder builder() {
    return Installer.builder()
        .project(project)
        .environment(environment)
        .cacheDir(home.resolve("cache"));
  }

  InstallResult install() throws IOException, InterruptedException {
    save();
    return builder().build().install();
  }

  AbstractThrowableAssert<?, ? extends Throwable> assertThatInstallFails() {
    return assertThatThrownBy(this::install).isInstanceOf(InstallException.class);
  }
}
