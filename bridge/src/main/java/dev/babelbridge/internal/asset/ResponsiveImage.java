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
  private record Candidate(String descriptor, Assets.Measured file, @Nullable Ordered copy) {
    String type() {
      return copy == null ? file.info().type() : copy.copy().type();
    }

    int width() {
      return copy == null ? file.info().width() : copy.copy().width();
    }
  }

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
    List<Candidate> own = withoutHeavyCopies(srcSet);
    properties.put("srcSet", own.isEmpty() ? null : text(own, asset, copies));
    List<Map<String, String>> described = new ArrayList<>();
    for (Map.Entry<String, List<Candidate>> source : sources.entrySet()) {
      List<Candidate> set = withoutHeavyCopies(lightest(source.getValue(), own));
      if (set.stream().anyMatch(candidate -> candidate.type().equals(source.getKey()))) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("type", "image/" + source.getKey());
        fields.put("srcSet", text(set, asset, copies));
        described.add(fields);
      }
    }
    properties.put("sources", sources.isEmpty() ? null : described);
    properties.put(
        "blurDataURL",
        placeholder == null
            ? null
            : InlineContent.dataUri("image/png", Disk.read(placeholder.file())));
    return asset.with(properties, copies);
  }

  /** Resampling adds colours to a drawing, so a smaller copy can be the heavier file. */
  private List<Candidate> withoutHeavyCopies(List<Candidate> set) throws IOException {
    List<Candidate> kept = new ArrayList<>();
    for (Candidate candidate : set) {
      if (candidate.copy() == null || !outweighsAWiderOne(candidate, set)) {
        kept.add(candidate);
      }
    }
    return kept;
  }

  /**
   * A browser that knows a set's format looks no further, and takes any image that it finds there.
   * So a copy that saves nothing gives its place to the file in the image's own format.
   */
  private List<Candidate> lightest(List<Candidate> set, List<Candidate> own) throws IOException {
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate candidate : set) {
      Ordered copy = candidate.copy();
      if (copy == null
          || (bytes(candidate) <= candidate.file().info().size()
              && !outweighsAWiderOne(candidate, own))) {
        chosen.add(candidate);
      } else if (candidate.width() == copy.order().fullWidth()) {
        chosen.add(new Candidate(candidate.descriptor(), candidate.file(), null));
      } else {
        own.stream().filter(one -> one.width() == candidate.width()).forEach(chosen::add);
      }
    }
    return chosen;
  }

  private boolean outweighsAWiderOne(Candidate candidate, List<Candidate> others)
      throws IOException {
    for (Candidate other : others) {
      if (other.width() > candidate.width() && bytes(other) < bytes(candidate)) {
        return true;
      }
    }
    return false;
  }

  private long bytes(Candidate candidate) throws IOException {
    Ordered copy = candidate.copy();
    return (copy == null ? candidate.file() : measure(copy)).info().size();
  }

  private Assets.Measured measure(Ordered copy) throws IOException {
    return assets.measure(reads, copy.file(), options.digestAlgorithm());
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
        sources.put(
            format,
            format.equals(own) && !srcSet.isEmpty() ? srcSet : byWidth(order, format, smaller));
      }
    }
  }

  private List<Candidate> byWidth(CopyOrder order, String type, List<Integer> smaller) {
    if (!canHold(type, order)) {
      return List.of();
    }
    List<Candidate> set = new ArrayList<>();
    for (int width : smaller) {
      set.add(copy(order, type, width, width + "w"));
    }
    Assets.Measured image = order.image;
    if (type.equals(image.info().type())) {
      set.add(new Candidate(image.info().width() + "w", image, null));
    } else {
      set.add(copy(order, type, order.fullWidth(), order.fullWidth() + "w"));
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
      if (works(first.image.info().type()) && works(format)) {
        boolean whole =
            stills.size() == srcSet.size()
                && stills.values().stream()
                    .allMatch(order -> works(order.image.info().type()) && canHold(format, order));
        sources.put(format, whole ? byDensity(stills, format) : List.of());
      }
    }
  }

  private List<Candidate> byDensity(Map<String, CopyOrder> stills, String type) {
    List<Candidate> set = new ArrayList<>();
    stills.forEach(
        (descriptor, order) ->
            set.add(
                order.image.info().type().equals(type)
                    ? new Candidate(descriptor, order.image, null)
                    : copy(order, type, order.fullWidth(), descriptor)));
    return set;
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

  /** Whether a format can hold the image at full size. No set may stop short of that. */
  private boolean canHold(String type, CopyOrder order) {
    Copy full = order.sized(type, order.fullWidth(), wanted.quality());
    return !type.equals("webp") || Math.max(full.width(), full.height()) <= LONGEST_WEBP_SIDE;
  }

  private Candidate copy(CopyOrder order, String type, int width, String descriptor) {
    Copy copy = order.sized(type, width, wanted.quality());
    return new Candidate(descriptor, order.image, new Ordered(order, copy));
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
    Path place = original.file().resolveSibling(name);
    return Asset.namedAs(place, reads, measure(ordered), options, false);
  }
}
