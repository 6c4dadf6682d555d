package dev.babelbridge.internal.asset;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.spi.ImageResizer;
import dev.babelbridge.spi.ImageResizer.Copy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@code srcSet}, {@code sources} and {@code blurDataURL} of one import. It is planned from
 * headers alone, and can be added to the asset once its {@link #orders} are filled.
 */
final class ResponsiveImage {
  private static final int HIGHEST_DENSITY = 3;
  private static final int LONGEST_WEBP_SIDE = 16_383;

  /** A PNG of this many pixels each way is under 500 characters, however badly it compresses. */
  private static final int PLACEHOLDER_SIDE = 8;

  private final Reads reads;
  private final Assets assets;
  private final MediaOptions options;
  private final ImageOptions wanted;
  private final Consumer<String> warn;

  private final List<CopyOrder> orders = new ArrayList<>();
  private final List<Candidate> srcSet = new ArrayList<>();
  private final Map<String, List<Candidate>> sources = new LinkedHashMap<>();
  private @Nullable Ordered placeholder;

  /** An entry of a {@code srcset}: a file as it is, or a copy of it. */
  private record Candidate(String descriptor, Assets.Measured file, @Nullable Ordered copy) {}

  private record Ordered(CopyOrder order, Copy copy) {
    Ordered {
      order.add(copy);
    }

    Path file() {
      return order.file(copy);
    }
  }

  ResponsiveImage(
      Reads reads,
      Assets assets,
      MediaOptions options,
      Assets.Measured image,
      Consumer<String> warn)
      throws IOException {
    this.reads = reads;
    this.assets = assets;
    this.options = options;
    this.wanted = options.images();
    this.warn = warn;
    CopyOrder order = CopyOrder.of(reads, image).orElse(null);
    if (order == null) {
      return;
    }
    orders.add(order);
    Map<Integer, Assets.Measured> denser = wanted.densities() ? denser(image.file()) : Map.of();
    if (denser.isEmpty()) {
      planWidths(order);
    } else {
      planDensities(order, denser);
    }
    if (wanted.placeholder() && works(image.info().type())) {
      placeholder = new Ordered(order, tiny(order));
    }
  }

  List<CopyOrder> orders() {
    return orders.stream().filter(order -> !order.copies().isEmpty()).toList();
  }

  /**
   * The asset with the three properties, which are null where they do not apply, and its copies.
   */
  Asset addTo(Asset asset) throws IOException {
    List<Asset> copies = new ArrayList<>();
    Map<String, @Nullable Object> properties = new LinkedHashMap<>(asset.properties());
    properties.put("srcSet", srcSet.isEmpty() ? null : text(srcSet, asset, copies));
    List<Map<String, String>> described = new ArrayList<>();
    for (Map.Entry<String, List<Candidate>> source : sources.entrySet()) {
      Map<String, String> fields = new LinkedHashMap<>();
      fields.put("type", "image/" + source.getKey());
      fields.put("srcSet", text(source.getValue(), asset, copies));
      described.add(fields);
    }
    properties.put("sources", described.isEmpty() ? null : described);
    properties.put(
        "blurDataURL",
        placeholder == null
            ? null
            : InlineContent.dataUri("image/png", Disk.read(placeholder.file())));
    return asset.with(properties, copies);
  }

  private void planWidths(CopyOrder order) {
    Assets.Measured image = order.image;
    String own = image.info().type();
    List<Integer> smaller = wanted.widths().stream().filter(w -> w < order.fullWidth()).toList();
    if (!wanted.widths().isEmpty() && works(own)) {
      srcSet.addAll(byWidth(order, own, smaller));
    }
    for (String format : wanted.formats()) {
      if (works(own) && works(format)) {
        List<Candidate> set =
            format.equals(own) && !srcSet.isEmpty() ? srcSet : byWidth(order, format, smaller);
        if (!set.isEmpty()) {
          sources.put(format, set);
        }
      }
    }
  }

  private List<Candidate> byWidth(CopyOrder order, String type, List<Integer> smaller) {
    List<Candidate> set = new ArrayList<>();
    for (int width : smaller) {
      copy(order, type, width, width + "w").ifPresent(set::add);
    }
    Assets.Measured image = order.image;
    if (type.equals(image.info().type())) {
      set.add(new Candidate(image.info().width() + "w", image, null));
    } else {
      copy(order, type, order.fullWidth(), order.fullWidth() + "w").ifPresent(set::add);
    }
    return set;
  }

  private void planDensities(CopyOrder first, Map<Integer, Assets.Measured> denser)
      throws IOException {
    Map<String, CopyOrder> stills = new LinkedHashMap<>(Map.of("1x", first));
    srcSet.add(new Candidate("1x", first.image, null));
    for (Map.Entry<Integer, Assets.Measured> file : denser.entrySet()) {
      String descriptor = file.getKey() + "x";
      srcSet.add(new Candidate(descriptor, file.getValue(), null));
      CopyOrder.of(reads, file.getValue())
          .ifPresent(
              order -> {
                orders.add(order);
                stills.put(descriptor, order);
              });
    }
    for (String format : wanted.formats()) {
      List<Candidate> set = new ArrayList<>();
      stills.forEach(
          (descriptor, order) -> {
            String own = order.image.info().type();
            if (own.equals(format)) {
              set.add(new Candidate(descriptor, order.image, null));
            } else if (works(own) && works(format)) {
              copy(order, format, order.fullWidth(), descriptor).ifPresent(set::add);
            }
          });
      if (!set.isEmpty()) {
        sources.put(format, set);
      }
    }
  }

  /** The files beside {@code icon.png} that are named as {@code icon@2x.png} is, by density. */
  private Map<Integer, Assets.Measured> denser(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    Map<Integer, Assets.Measured> found = new LinkedHashMap<>();
    for (int density = 2; density <= HIGHEST_DENSITY; density++) {
      Path other =
          file.resolveSibling(name.substring(0, dot) + "@" + density + "x" + name.substring(dot));
      try {
        reads.confine(other);
        if (reads.kind(other) == Kind.FILE) {
          found.put(density, assets.measure(reads, other, options.digestAlgorithm()));
        }
      } catch (IOException e) {
        throw ImportException.unreadable(other, e);
      }
    }
    return found;
  }

  /** It is empty where the format cannot hold an image of that size. */
  private Optional<Candidate> copy(CopyOrder order, String type, int width, String descriptor) {
    Copy copy = order.sized(type, width, wanted.quality());
    return type.equals("webp") && Math.max(copy.width(), copy.height()) > LONGEST_WEBP_SIDE
        ? Optional.empty()
        : Optional.of(new Candidate(descriptor, order.image, new Ordered(order, copy)));
  }

  private static Copy tiny(CopyOrder order) {
    double shape = Math.min(1, order.image.info().aspectRatio());
    int width =
        (int) Math.max(1, Math.min(order.fullWidth(), Math.round(PLACEHOLDER_SIDE * shape)));
    int height = order.sized("png", width, 100).height();
    return new Copy("png", width, Math.min(height, PLACEHOLDER_SIDE), 100);
  }

  /** A format that this machine lacks is left out, in a result that is not kept. */
  private boolean works(String type) {
    ImageResizer resizer = assets.copyMaker().resizer(wanted);
    Optional<String> obstacle = resizer.whyUnavailable(type);
    if (obstacle.isPresent()) {
      reads.markUnrepeatable();
      warn.accept(
          "transform-media-imports: no copies are made in or from the format %s, because %s."
              .formatted(type, obstacle.get()));
    }
    return obstacle.isEmpty();
  }

  private String text(List<Candidate> set, Asset imported, List<Asset> copies) throws IOException {
    StringJoiner text = new StringJoiner(", ");
    for (Candidate candidate : set) {
      boolean itself =
          candidate.copy() == null && candidate.file().file().equals(imported.source());
      Asset asset = itself ? imported : name(candidate);
      if (!itself && !copies.contains(asset)) {
        copies.add(asset);
      }
      text.add(asset.properties().get("src") + " " + candidate.descriptor());
    }
    return text.toString();
  }

  /** A copy keeps the original's extension too, so those of a.jpg and of a.png stay apart. */
  private Asset name(Candidate candidate) throws IOException {
    Assets.Measured original = candidate.file();
    Ordered ordered = candidate.copy();
    if (ordered == null) {
      return Asset.of(reads, original, options, false);
    }
    Copy copy = ordered.copy();
    String name =
        Pathnames.marked(String.valueOf(original.file().getFileName()), "-" + copy.width() + "w")
            + (copy.type().equals(original.info().type()) ? "" : "." + copy.type());
    Assets.Measured made = assets.measure(reads, ordered.file(), options.digestAlgorithm());
    return Asset.namedAs(original.file().resolveSibling(name), reads, made, options, false);
  }
}
