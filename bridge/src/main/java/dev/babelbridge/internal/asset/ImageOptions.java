package dev.babelbridge.internal.asset;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The plugin's options for responsive images, checked. docs/images.md gives their meaning.
 *
 * @param widths ascending, each once
 * @param given the names of those that are set
 */
record ImageOptions(
    List<Integer> widths,
    List<String> formats,
    int quality,
    boolean placeholder,
    boolean densities,
    List<String> given) {
  private static final List<String> NAMES =
      MediaOptions.words("widths formats quality placeholder densities");
  private static final List<String> FORMATS = List.of("webp");
  private static final int USUAL_QUALITY = 80;

  /** With the limit on pixels, this bounds the work that one import can ask for. */
  private static final int MOST_WIDTHS = 16;

  private static final int WIDEST = 16_383;

  static ImageOptions read(Map<String, @Nullable Object> all) {
    Object formats = all.get("formats");
    return new ImageOptions(
        widths(all.get("widths")),
        OptionReader.isOff(formats)
            ? List.of()
            : OptionReader.list("formats", formats, FORMATS::contains, "[\"webp\"] or []").stream()
                .distinct()
                .toList(),
        quality(all.get("quality")),
        OptionReader.flag("placeholder", all.get("placeholder")),
        OptionReader.flag("densities", all.get("densities")),
        NAMES.stream()
            .filter(name -> !OptionReader.isOff(all.get(name)) && !List.of().equals(all.get(name)))
            .toList());
  }

  /** Whether an import has {@code srcSet}, {@code sources} and {@code blurDataURL} at all. */
  boolean isOn() {
    return !given.isEmpty();
  }

  private static List<Integer> widths(@Nullable Object value) {
    if (OptionReader.isOff(value)) {
      return List.of();
    }
    if (value instanceof List<?> items && items.size() > MOST_WIDTHS) {
      throw OptionReader.wrong("widths", "at most " + MOST_WIDTHS + " widths", items.size());
    }
    if (value instanceof List<?> items && items.stream().allMatch(item -> isUpTo(item, WIDEST))) {
      return items.stream().map(item -> ((Number) item).intValue()).distinct().sorted().toList();
    }
    String expected = "a list of whole numbers from 1 to " + WIDEST + ", as [320, 640]";
    throw OptionReader.wrong("widths", expected, value);
  }

  private static int quality(@Nullable Object value) {
    if (value instanceof Number number && isUpTo(value, 100)) {
      return number.intValue();
    }
    if (OptionReader.isOff(value)) {
      return USUAL_QUALITY;
    }
    throw OptionReader.wrong("quality", "a whole number from 1 to 100", value);
  }

  private static boolean isUpTo(@Nullable Object value, int highest) {
    return value instanceof Number number
        && number.doubleValue() >= 1
        && number.doubleValue() <= highest
        && number.doubleValue() % 1 == 0;
  }
}
