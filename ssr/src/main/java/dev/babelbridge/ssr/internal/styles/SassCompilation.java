package dev.babelbridge.ssr.internal.styles;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.resolve.PercentEscapes;
import dev.babelbridge.ssr.internal.bundler.FileNames;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Compiles one stylesheet, by <a
 * href="https://github.com/sass/sass/blob/main/spec/embedded-protocol.md">Sass's embedded
 * protocol</a>. Sass reads no file itself: it asks for each. The numbers are those of the fields in
 * {@code embedded_sass.proto}.
 */
final class SassCompilation {
  private static final int PROTOCOL_ERROR = 1;
  private static final int COMPILE = 2;
  private static final int LOG_EVENT = 3;
  private static final int CANONICALIZE_REQUEST = 4;
  private static final int IMPORT_REQUEST = 5;
  private static final int CANONICALIZE_RESPONSE = 3;
  private static final int IMPORT_RESPONSE = 4;
  private static final int DEPRECATION = 1;

  private final Sheet sheet;
  private final StyleFiles files;
  private final List<Map<String, Object>> warnings = new ArrayList<>();

  /** Each is reported at its first place only. */
  private final Set<String> deprecations = new HashSet<>();

  SassCompilation(Sheet sheet, StyleFiles files) {
    this.sheet = sheet;
    this.files = files;
  }

  /** A tool's reply, whose value has {@code css}, {@code mappings} and their {@code sources}. */
  Map<String, ?> run(SassProgram sass) throws IOException {
    sass.send(new Protobuf().with(COMPILE, request()));
    while (true) {
      Protobuf message = sass.receive();
      if (message.has(COMPILE)) {
        return reply(message.message(COMPILE));
      } else if (message.has(CANONICALIZE_REQUEST)) {
        Protobuf response = find(message.message(CANONICALIZE_REQUEST));
        sass.send(new Protobuf().with(CANONICALIZE_RESPONSE, response));
      } else if (message.has(IMPORT_REQUEST)) {
        sass.send(new Protobuf().with(IMPORT_RESPONSE, load(message.message(IMPORT_REQUEST))));
      } else if (message.has(LOG_EVENT)) {
        log(message.message(LOG_EVENT));
      } else {
        throw new IOException(message.message(PROTOCOL_ERROR).text(/* message */ 3));
      }
    }
  }

  private Protobuf request() {
    Protobuf importer =
        new Protobuf().with(/* importer_id */ 2, 1).with(/* non_canonical_scheme */ 4, "pkg");
    Protobuf input =
        new Protobuf()
            .with(/* source */ 1, sheet.text())
            .with(/* url */ 2, sheet.file().toUri().toString())
            .with(/* syntax */ 3, syntax(sheet.file()))
            .with(/* importer */ 4, importer);
    return new Protobuf()
        .with(/* string */ 2, input)
        .with(/* source_map */ 5, 1)
        .with(/* importers */ 6, importer)
        // Or Sass counts the warnings that it leaves out, also those about packages.
        .with(/* verbose */ 10, 1);
  }

  private static int syntax(Path file) {
    return Math.max(0, List.of(".scss", ".sass", ".css").indexOf(FileNames.extension(file)));
  }

  /** Sass asks first for the URL beside the importing file, and then for it as it was written. */
  private Protobuf find(Protobuf request) {
    String url = request.text(/* url */ 4);
    boolean forImport = request.number(/* from_import */ 5) != 0;
    Optional<Path> found;
    if (url.startsWith("file:")) {
      found = path(url).flatMap(path -> files.sassAt(path, forImport));
    } else {
      Path importer = path(request.text(/* containing_url */ 6)).orElse(sheet.file());
      String name = PercentEscapes.decode(url.replaceFirst("^pkg:", ""));
      found = files.sass(name, importer.resolveSibling(""), forImport);
    }
    Protobuf response = new Protobuf().with(/* id */ 1, request.number(1));
    return found.map(file -> response.with(/* url */ 2, file.toUri().toString())).orElse(response);
  }

  private Protobuf load(Protobuf request) {
    Path file = path(request.text(/* url */ 4)).orElseThrow();
    Protobuf response = new Protobuf().with(/* id */ 1, request.number(1));
    try {
      Protobuf success =
          new Protobuf()
              .with(/* contents */ 1, files.read(file))
              .with(/* syntax */ 2, syntax(file))
              .with(/* source_map_url */ 3, file.toUri().toString());
      return response.with(/* success */ 2, success);
    } catch (IOException e) {
      return response.with(/* error */ 3, files.project().relative(file) + ": " + Disk.reason(e));
    }
  }

  /** Nobody can mend what is deprecated in a package. */
  private void log(Protobuf event) throws IOException {
    Protobuf span = event.message(/* span */ 4);
    boolean own = path(span.text(/* url */ 4)).map(files.project()::owns).orElse(false);
    String message = event.text(/* message */ 3).strip().split("\n\n", -1)[0];
    if (event.number(/* type */ 2) != DEPRECATION || (own && deprecations.add(message))) {
      warnings.add(report(message, span));
    }
  }

  private Map<String, ?> reply(Protobuf response) throws IOException {
    if (response.has(/* failure */ 3)) {
      Protobuf failure = response.message(3);
      return Map.of("error", report(failure.text(/* message */ 1), failure.message(/* span */ 2)));
    }
    Protobuf success = response.message(/* success */ 2);
    Fields map = Fields.parse(success.text(/* source_map */ 2));
    List<String> sources =
        map.strings("sources").stream()
            .map(url -> files.project().relative(path(url).orElse(sheet.file())))
            .toList();
    return Map.of(
        "value",
        Map.of(
            "css",
            success.text(/* css */ 1),
            "mappings",
            map.string("mappings"),
            "sources",
            sources,
            "warnings",
            warnings));
  }

  private Map<String, Object> report(String message, Protobuf span) throws IOException {
    Map<String, Object> report = new HashMap<>(Map.of("message", message));
    Optional<Path> file = path(span.text(/* url */ 4));
    if (file.isPresent()) {
      Protobuf start = span.message(/* start */ 2);
      report.put("file", files.project().relative(file.get()));
      report.put("line", start.number(/* line */ 2) + 1);
      report.put("column", start.number(/* column */ 3) + 1);
    }
    return report;
  }

  private static Optional<Path> path(String url) {
    try {
      return url.startsWith("file:") ? Optional.of(Path.of(URI.create(url))) : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
