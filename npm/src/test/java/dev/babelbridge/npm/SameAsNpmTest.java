package dev.babelbridge.npm;

import static org.apache.commons.compress.archivers.tar.TarConstants.LF_SYMLINK;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real npm writes the lock, and its tree is the right one. */
@DisabledOnOs(OS.WINDOWS)
class SameAsNpmTest extends WithRegistry {
  @ParameterizedTest
  @CsvSource({"2, false", "3, true"})
  void laysOutTheSameFiles(int lockVersion, boolean withoutAddresses) throws Exception {
    publishPackages();
    writeProject();
    npm(
        "install",
        "--package-lock-only",
        "--lockfile-version=" + lockVersion,
        "--omit-lockfile-registry-resolved=" + withoutAddresses);
    npm("ci");
    Map<String, String> npms = tree();
    assertThat(npms)
        .containsKeys(
            "node_modules/old/package.json",
            "node_modules/tool/node_modules/leaf/package.json",
            "node_modules/.bin/web",
            "packages/web/node_modules/leaf/package.json")
        .doesNotContainKeys(
            "node_modules/for-aix/package.json", "node_modules/only-for-aix/package.json");
    assertThat(builder().build().installIfNeeded()).isEmpty();

    builder().project(project.resolve("packages/web")).build().install();

    assertThat(tree()).isEqualTo(npms);
    assertThat(installed(".package-lock.json")).doesNotExist();
    assertThat(builder().build().installIfNeeded()).isEmpty();
  }

  private void publishPackages() {
    Stream.of(
            new Archive("leaf", "1.0.0", "{'bin': {'leaf': 'cli.js'}}").file("package/cli.js", "1"),
            new Archive("leaf", "3.0.0"),
            new Archive("leaf", "2.0.0"),
            new Archive("peer", "1.0.0"),
            new Archive("only-for-aix", "1.0.0"),
            new Archive(
                "for-aix",
                "1.0.0",
                "{'os': ['aix'], 'dependencies': {'only-for-aix': '1', 'peer': '1'}}"),
            new Archive("needs-aix", "1.0.0", "{'dependencies': {'for-aix': '1'}}"),
            new Archive("not-for-aix", "1.0.0", "{'os': ['!aix'], 'cpu': ['x64', 'arm64']}"),
            new Archive("for-mips", "1.0.0", "{'cpu': ['mips']}"),
            new Archive("@scope/odd", "1.0.0-rc.1", "{'peerDependencies': {'peer': '*'}}")
                .file("other-root/a b.js", "spaces")
                .file("package/" + "long/".repeat(40) + "name.js", "long")
                .file("package/./twice.js", "first")
                .file("package/twice.js", "second")
                .file("package/.gitignore", "renamed")
                .file("package/kept/.npmignore", "kept")
                .file("package/kept/.gitignore", "dropped")
                .file("package/run.sh", "executable", 0755)
                .file("package/secret", "unreadable", 0200)
                .link("package/alias.js", LF_SYMLINK, "twice.js"),
            new Archive(
                    "bundler",
                    "1.0.0",
                    "{'dependencies': {'inner': '1'}, 'bundleDependencies': ['inner']}")
                .file(
                    "package/node_modules/inner/package.json",
                    "{\"name\": \"inner\", \"version\": \"1.0.0\"}"),
            new Archive(
                    "tool",
                    "1.0.0",
                    """
                    {'bin': {'tool': 'bin/tool.js', 'absent': 'absent.js'}, 'dependencies': {'leaf': '1'},
                     'scripts': {'postinstall': 'touch ran'},
                     'optionalDependencies': {'needs-aix': '1', 'not-for-aix': '1', 'for-mips': '1'}}
                    """)
                .file("package/bin/tool.js", "#!/usr/bin/env node\r\nrun();\r\n"))
        .forEach(registry::publish);
  }

  private void writeProject() throws IOException {
    Files.write(project.resolve("vendored.tgz"), new Archive("vendored", "1.0.0").bytes());
    write(
        "package.json",
        """
        {"workspaces": ["packages/*"],
         "dependencies": {"leaf": "2", "old": "npm:leaf@1", "@scope/odd": "1.0.0-rc.1", "bundler": "1",
                          "vendored": "file:vendored.tgz", "outside": "file:../outside"},
         "devDependencies": {"tool": "^1.0.0"}}
        """);
    write("../outside/package.json", "{\"name\": \"outside\", \"version\": \"1.0.0\"}");
    write("packages/ui/package.json", "{\"name\": \"@app/ui\", \"version\": \"1.0.0\"}");
    write("packages/web/cli.js", "#!/usr/bin/env node\n");
    write(
        "packages/web/package.json",
        "{\"name\": \"web\", \"bin\": \"cli.js\", \"dependencies\": {\"@app/ui\": \"*\", \"leaf\": \"3\"}}");
  }

  private void npm(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "npm",
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
                "--no-update-notifier",
                "--registry=" + registry.url()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().putAll(environment);
    Path log = home.resolve("npm.log");
    int status = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
  }

  private Map<String, String> tree() throws IOException {
    Map<String, String> tree = new TreeMap<>();
    try (Stream<Path> all = Files.walk(project)) {
      for (Path file : all.toList()) {
        String name = project.relativize(file).toString();
        if (Files.isSymbolicLink(file)) {
          tree.put(name, "-> " + Files.readSymbolicLink(file));
        } else if (Files.isRegularFile(file)
            && !name.matches(".*(/\\.(package-lock|babel-bridge).*|tgz)")) {
          tree.put(
              name,
              PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                  + Files.readString(file));
        }
      }
    }
    return tree;
  }
}
