package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.asset.ImportRequest.Form;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.graalvm.polyglot.HostAccess.Export;
import org.jspecify.annotations.Nullable;

/**
 * What the media plugin calls during one transform. Values cross as JSON, whose shapes are in
 * {@code plugin-js/media.js}.
 */
public final class MediaHost {
  private final Assets assets;
  private final Reads reads;
  private final Set<Fields> used = new LinkedHashSet<>();
  private final Map<String, Asset> served = new HashMap<>();
  private final Map<List<String>, Importer> importers = new HashMap<>();
  private final ResponsiveImports responsive;
  private final List<Copying> copying = new ArrayList<>();
  private @Nullable ParallelWork<String> earlyHashing;

  /** Files that are being copied while Babel goes on. */
  private record Copying(List<Import> imports, ParallelWork<Import> work) {}

  /** A module, with the options that it is compiled under. */
  private record Importer(MediaOptions options, MediaLocator locator) {}

  /** One request on its way. With no asset, content or failure at the end, it is left alone. */
  private static final class Import {
    final ImportRequest request;
    String shown;
    @Nullable Asset asset;
    @Nullable ResponsiveImage image;
    @Nullable String content;
    volatile @Nullable ImportException failure;

    Import(Fields json) {
      this.request = ImportRequest.of(json);
      this.shown = request.specifier();
    }

    boolean stopsTheBuild() {
      return failure != null && !(request.optional() && failure.isMissing());
    }
  }

  MediaHost(Assets assets, Reads reads) {
    this.assets = assets;
    this.reads = reads;
    this.responsive = new ResponsiveImports(assets, reads);
  }

  /** The time so far that does not count against the transform's deadline. */
  public long untimedNanos() {
    return responsive.untimedNanos();
  }

  /** The media that the transform referred to, as JSON objects. Ends all work that it left. */
  public synchronized List<Fields> used() {
    stopEarlyHashing();
    copying.forEach(one -> one.work().cancel());
    return List.copyOf(used);
  }

  /** Checks the plugin's options, and says what the shim needs to know of them. */
  @Export
  public String configure(String options, String cwd) {
    OptionReader reader = new OptionReader(reads.workspace().path(cwd));
    Map<String, Object> answer = new HashMap<>();
    try {
      MediaOptions checked = reader.read(Fields.parse(options));
      if (checked.images().isOn()) {
        assets.copyMaker().resizer(checked.images());
      }
      answer.put("extensions", checked.extensions());
      answer.put(
          "hidden",
          MediaOptions.EXTRAS.stream().filter(name -> !checked.extras().contains(name)).toList());
      answer.put("newUrl", checked.newUrl());
      answer.put("defaultExport", checked.defaultExport());
    } catch (ImportException e) {
      answer.put(
          "extensions",
          Stream.concat(MediaOptions.IMAGES.stream(), MediaOptions.VIDEOS.stream()).toList());
      answer.put("error", String.valueOf(e.getMessage()));
    }
    answer.put("warnings", reader.warnings());
    return Json.write(answer);
  }

  /** Tells of a source that is about to be parsed. */
  @Export
  public void expect(String options, String cwd, String folder, String code) {
    stopEarlyHashing();
    Workspace workspace = reads.workspace();
    MediaOptions checked = importer(options, cwd, folder).options();
    earlyHashing = EarlyHashing.start(workspace, checked, workspace.path(folder), code);
  }

  private void stopEarlyHashing() {
    if (earlyHashing != null) {
      earlyHashing.cancel();
    }
  }

  /** Lists the specifiers that a computed one can be, given its fixed {@code parts}. */
  @Export
  public String expand(String options, String cwd, String folder, String request) {
    Importer importer = importer(options, cwd, folder);
    Fields json = Fields.parse(request);
    Import computed = new Import(json);
    List<String> specifiers = new ArrayList<>();
    attempt(
        computed,
        () ->
            specifiers.addAll(
                ComputedSpecifier.expand(
                    reads,
                    importer.locator(),
                    json.strings("parts"),
                    computed.request.syntax(),
                    importer.options().outputRoot())));
    return Json.write(
        computed.failure == null ? Map.of("specifiers", specifiers) : answer(computed));
  }

  /**
   * Finds, measures and emits the files that a module in {@code folder} asks for. If the answer
   * says {@code copying}, {@link #finishCopying} must follow.
   */
  @Export
  public String load(String options, String cwd, String folder, String requests)
      throws InterruptedException {
    Importer importer = importer(options, cwd, folder);
    List<Import> imports =
        Fields.parse(requests).objects("requests").stream().map(Import::new).toList();
    boolean namedBefore = !served.isEmpty();
    if (earlyHashing != null) {
      earlyHashing.dropTheRest();
    }

    ParallelWork.forEach(imports, one -> attempt(one, () -> read(one, importer)));
    if (imports.stream().noneMatch(Import::stopsTheBuild)) {
      responsive.resize(
          importer.options(),
          imports.stream().map(one -> one.image).filter(Objects::nonNull).toList());
      imports.forEach(one -> withAsset(one, asset -> addCopies(one, asset)));
    }
    imports.forEach(one -> withAsset(one, this::claim));
    List<String> warnings = new ArrayList<>(responsive.takeWarnings());
    if (!namedBefore && !served.isEmpty()) {
      warnings.addAll(checkBaseDir(importer.options().baseDir()));
    }
    if (importer.options().outputRoot() != null
        && imports.stream().noneMatch(Import::stopsTheBuild)) {
      startCopying(imports);
    }
    List<?> answers = imports.stream().map(MediaHost::answer).toList();
    return Json.write(
        Map.of("answers", answers, "warnings", warnings, "copying", !copying.isEmpty()));
  }

  private void startCopying(List<Import> imports) throws InterruptedException {
    ParallelWork<Import> work =
        ParallelWork.start(imports, one -> withAsset(one, asset -> asset.emit(reads)));
    if (work.hasThreads()) {
      copying.add(new Copying(imports, work));
    } else {
      work.finish();
    }
  }

  /** Waits for the copies. Gives the first that failed, with its specifier, or else null. */
  @Export
  public @Nullable String finishCopying() throws InterruptedException {
    while (!copying.isEmpty()) {
      Copying oldest = copying.remove(0);
      oldest.work().finish();
      for (Import one : oldest.imports()) {
        if (one.stopsTheBuild()) {
          return Json.write(Map.of("specifier", one.request.specifier(), "failure", answer(one)));
        }
      }
    }
    return null;
  }

  private Importer importer(String options, String cwd, String folder) {
    return importers.computeIfAbsent(
        List.of(options, cwd, folder),
        key -> {
          Workspace workspace = reads.workspace();
          MediaOptions checked = new OptionReader(workspace.path(cwd)).read(Fields.parse(options));
          Path from = workspace.path(folder).normalize();
          return new Importer(checked, new MediaLocator(reads, checked.aliases(), from));
        });
  }

  /**
   * Whether a file that a computed specifier matches may be told of. A confined caller chooses the
   * extensions, and must not get to list other files that way, not even by which patterns fail.
   */
  private boolean mayBeNamed(Import one, Importer importer) {
    String pattern = one.request.pattern();
    if (pattern == null || reads.workspace().roots().isEmpty()) {
      return true;
    }
    Path file = null;
    try {
      file = importer.locator().find(one.request).orElse(null);
      if (file != null) {
        measure(file, importer.options());
      }
      return true;
    } catch (ImportException | IOException unreachableOrNotMedia) {
      if (file == null || !MediaOptions.isUsualName(one.request.specifier())) {
        return false;
      }
      one.shown = pattern;
      throw new ImportException(
          "a file that it matches is damaged, or is not media. babel-bridge probe tells which");
    }
  }

  private void read(Import one, Importer importer) {
    if (!mayBeNamed(one, importer)) {
      return;
    }
    Path file = importer.locator().find(one.request).orElse(null);
    if (file == null) {
      return;
    }
    MediaOptions options = importer.options();
    Form form = one.request.form();
    try {
      switch (form) {
        case TEXT -> one.content = InlineContent.text(reads, vetted(file, options));
        case BYTES -> one.content = InlineContent.base64(reads, vetted(file, options));
        case DATA_URI -> one.content = InlineContent.dataUri(reads, measure(file, options));
        case MEDIA, URL -> {
          Assets.Measured measured = measure(file, options);
          one.asset = Asset.of(reads, measured, options, form == Form.MEDIA);
          boolean wantsObject =
              form == Form.MEDIA && one.request.syntax() != ImportRequest.Syntax.NEW_URL;
          if (wantsObject && options.images().isOn()) {
            one.image = responsive.plan(options, measured);
          }
        }
      }
    } catch (IOException e) {
      throw ImportException.unreadable(file, e);
    }
  }

  /** A confined caller may choose the extensions, and must not get to read other files that way. */
  private Path vetted(Path file, MediaOptions options) throws IOException {
    if (!reads.workspace().roots().isEmpty() && !InlineContent.isNamedSvg(file)) {
      measure(file, options);
    }
    return file;
  }

  private Assets.Measured measure(Path file, MediaOptions options) throws IOException {
    return assets.measure(reads, file, options.digestAlgorithm());
  }

  private static void addCopies(Import one, Asset asset) {
    try {
      one.asset = one.image == null ? asset : one.image.addTo(asset);
    } catch (IOException e) {
      throw new ImportException("a resized copy of it cannot be read: " + Disk.reason(e));
    }
  }

  private synchronized void claim(Asset asset) {
    claimPathname(asset);
    asset.copies().forEach(this::claimPathname);
    used.add(asset.description());
  }

  private void claimPathname(Asset asset) {
    Asset earlier = served.putIfAbsent(String.valueOf(asset.properties().get("pathname")), asset);
    if (earlier != null
        && !earlier.source().equals(asset.source())
        && !earlier.digest().equals(asset.digest())) {
      throw asset.clash(earlier.source().toString());
    }
  }

  private List<String> checkBaseDir(Path baseDir) {
    try {
      reads.confine(baseDir);
    } catch (Workspace.Forbidden nothingMayBeToldOfIt) {
      return List.of();
    }
    String warning =
        "transform-media-imports: the option \"baseDir\" names %s, which is not a folder, so URLs"
            + " start with \"/_/\". Check its spelling, letter case and spaces.";
    return reads.kind(baseDir) == Kind.DIRECTORY
        ? List.of()
        : List.of(warning.formatted('"' + baseDir.toString() + '"'));
  }

  private static void withAsset(Import one, Consumer<Asset> step) {
    Asset asset = one.asset;
    if (asset != null) {
      attempt(one, () -> step.accept(asset));
    }
  }

  private static void attempt(Import one, Runnable step) {
    try {
      step.run();
    } catch (ImportException e) {
      one.failure = e;
    } catch (InvalidPathException e) {
      one.failure =
          new ImportException(
              "this system cannot name that file (%s). For accents, run Java with a UTF-8 locale"
                  .formatted(e.getReason()));
    }
  }

  private static Map<String, Object> answer(Import one) {
    ImportException failure = one.failure;
    if (failure != null) {
      String specifier = Json.write(one.shown);
      return Map.of(
          "error", "Cannot import " + specifier + ": " + failure.getMessage() + ".",
          "missing", failure.isMissing(),
          "forbidden", failure.isForbidden());
    }
    if (one.asset == null) {
      return one.content == null ? Map.of() : Map.of("content", one.content);
    }
    return one.request.form() == Form.URL
        ? Map.of("content", String.valueOf(one.asset.properties().get("src")))
        : Map.of("properties", one.asset.properties());
  }
}
