package dev.babelbridge.internal.format.image;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FileType;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.FormatReader;
import dev.babelbridge.internal.format.header.Header;
import dev.babelbridge.internal.format.header.IsoBox;
import dev.babelbridge.internal.format.header.Size;
import dev.babelbridge.internal.format.video.Mp4Track;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** AVIF and HEIC: the primary item or the image sequence, cropped and then turned. */
public final class Heif implements FormatReader {
  private static final int MOST_BRANDS = 64;
  private static final Set<String> BRANDS =
      Set.of(
          "avif", "avis", "heic", "heix", "heim", "heis", "hevc", "hevx", "mif1", "mif2", "msf1");

  @Override
  public boolean matches(FileBytes in) {
    for (String brand : brands(in)) {
      if (BRANDS.contains(brand)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Header read(FileBytes in) {
    List<String> brands = brands(in);
    FileType type =
        brands.contains("avif") || brands.contains("avis") ? FileType.AVIF : FileType.HEIC;
    IsoBox file = IsoBox.file(in);
    // An animation also has a still item, as a cover that browsers do not show.
    boolean animated = in.matches(8, "avis") || file.find("meta") == null;
    IsoBox movie = animated ? file.find("moov") : null;
    Mp4Track track = movie == null ? null : Mp4Track.firstVideo(movie);
    if (track != null) {
      IsoBox entry = track.extensions();
      return Header.image(
          type, transform(type, track.codedSize(), entry.find("clap"), entry.find("irot")));
    }
    return Header.image(type, primaryItem(in, type, file.get("meta").skip(4)));
  }

  /** The major brand, the minor version, which is harmless, and the compatible brands. */
  private static List<String> brands(FileBytes in) {
    if (!in.matches(4, "ftyp")) {
      return List.of();
    }
    List<String> brands = new ArrayList<>();
    long end = Math.min(in.u32(0), in.size());
    for (long at = 8; at + 4 <= end && brands.size() < MOST_BRANDS; at += 4) {
      brands.add(in.text(at, 4));
    }
    return brands;
  }

  private static Size primaryItem(FileBytes in, FileType type, IsoBox meta) {
    if (meta.cut()) {
      throw FormatException.truncated();
    }
    IsoBox primary = meta.get("pitm");
    long item = primary.version() == 0 ? in.u16(primary.start() + 4) : in.u32(primary.start() + 4);
    IsoBox properties = meta.get("iprp");
    BitSet own = new BitSet();
    for (IsoBox box = properties.first(); box != null; box = box.next()) {
      if (box.is("ipma")) {
        addAssociations(in, box, item, own);
      }
    }
    IsoBox all = properties.get("ipco");
    IsoBox extent = property(all, own, "ispe");
    if (extent == null) {
      throw FormatException.corrupt("its primary image states no size");
    }
    Size size = Size.of(in.u32(extent.start() + 4), in.u32(extent.start() + 8));
    return transform(type, size, property(all, own, "clap"), property(all, own, "irot"));
  }

  /** Adds the positions, counted from 1, of the properties that belong to an item. */
  private static void addAssociations(FileBytes in, IsoBox map, long item, BitSet positions) {
    int idLength = map.version() == 0 ? 2 : 4;
    int indexLength = (map.flags() & 1) + 1;
    long at = map.start() + 8;
    while (at + idLength < map.end()) {
      long id = idLength == 2 ? in.u16(at) : in.u32(at);
      long first = at + idLength + 1;
      at = first + (long) indexLength * in.u8(first - 1);
      if (id == item) {
        for (long index = first; index < at; index += indexLength) {
          positions.set(indexLength == 1 ? in.u8(index) & 0x7F : in.u16(index) & 0x7FFF);
        }
        return;
      }
    }
  }

  private static @Nullable IsoBox property(IsoBox all, BitSet positions, String type) {
    int position = 1;
    for (IsoBox box = all.first(); box != null && position < positions.length(); box = box.next()) {
      if (positions.get(position++) && box.is(type)) {
        return box;
      }
    }
    return null;
  }

  private static Size transform(
      FileType type, Size size, @Nullable IsoBox crop, @Nullable IsoBox rotation) {
    Size cropped = crop == null ? size : crop(type, size, crop);
    return rotation != null && rotation.in().u8(rotation.start()) % 2 == 1
        ? cropped.turned()
        : cropped;
  }

  /** Chromium ignores an AVIF's crop unless it starts at the top left corner. */
  private static Size crop(FileType type, Size size, IsoBox clap) {
    double width = fraction(clap, 0);
    double height = fraction(clap, 1);
    boolean fits = width >= 1 && width <= size.width() && height >= 1 && height <= size.height();
    // The offsets are those of the centre.
    boolean atCorner =
        size.width() - width + 2 * fraction(clap, 2) == 0
            && size.height() - height + 2 * fraction(clap, 3) == 0;
    return fits && (atCorner || type != FileType.AVIF)
        ? Size.of(Math.round(width), Math.round(height))
        : size;
  }

  private static double fraction(IsoBox clap, int index) {
    long at = clap.start() + 8L * index;
    return (double) clap.in().i32(at) / clap.in().u32(at + 4);
  }
}
