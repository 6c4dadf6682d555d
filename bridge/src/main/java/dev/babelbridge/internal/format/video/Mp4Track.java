package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.FormatException;
import dev.babelbridge.internal.format.header.IsoBox;
import dev.babelbridge.internal.format.header.Size;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A video track of an ISO base media file.
 *
 * @param header its {@code tkhd} box
 * @param samples its {@code stbl} box
 * @param entry its first sample description
 */
public record Mp4Track(IsoBox header, IsoBox samples, IsoBox entry) {
  private static final Set<String> PICTURE_CODECS = Set.of("jpeg", "png ", "gif ", "tiff", "WRLE");
  private static final int ENTRY_FIELDS = 78;
  private static final int MACROBLOCK = 16;

  /**
   * The track that a player shows: the first enabled one in a video codec, else the first disabled
   * one, else the first series of pictures. A lone picture beside sound is cover art.
   */
  public static @Nullable Mp4Track firstVideo(IsoBox movie) {
    Mp4Track disabled = null;
    Mp4Track pictures = null;
    Mp4Track picture = null;
    boolean sound = false;
    for (IsoBox trak = movie.first(); trak != null; trak = trak.next()) {
      String handler = handler(trak);
      sound |= handler.equals("soun");
      if (!handler.equals("vide") && !handler.equals("pict")) {
        continue;
      }
      IsoBox samples = trak.get("mdia").get("minf").get("stbl");
      IsoBox entry = samples.get("stsd").skip(8).first();
      if (entry == null) {
        continue;
      }
      Mp4Track track = new Mp4Track(trak.get("tkhd"), samples, entry);
      if (!track.holdsPictures()) {
        if ((track.header.flags() & 1) != 0) {
          return track;
        }
        disabled = disabled == null ? track : disabled;
      } else if (isSingle(samples)) {
        picture = picture == null ? track : picture;
      } else {
        pictures = pictures == null ? track : pictures;
      }
    }
    if (disabled != null) {
      return disabled;
    }
    return pictures != null || sound ? pictures : picture;
  }

  private static String handler(IsoBox trak) {
    IsoBox handler = trak.is("trak") ? trak.find("mdia", "hdlr") : null;
    return handler == null ? "" : trak.in().text(handler.start() + 8, 4);
  }

  private static boolean isSingle(IsoBox samples) {
    IsoBox sizes = samples.find("stsz");
    return sizes != null && sizes.in().u32(sizes.start() + 8) == 1;
  }

  /** The boxes that follow the sample description's fixed fields. */
  public IsoBox extensions() {
    return entry.skip(ENTRY_FIELDS);
  }

  /** The size that the sample description states. */
  public Size codedSize() {
    return Size.of(entry.in().u16(entry.start() + 24), entry.in().u16(entry.start() + 26));
  }

  /** The size on screen. The movie's header has a matrix too, which applies after the track's. */
  Size displaySize(IsoBox movieHeader) {
    if (entry.cut() && entry.end() == entry.in().size()) {
      throw FormatException.truncated();
    }
    FileBytes in = header.in();
    long trackMatrix = header.start() + (header.version() == 1 ? 52 : 40);
    long movieMatrix = movieHeader.start() + (movieHeader.version() == 1 ? 48 : 36);
    DisplayMatrix matrix =
        DisplayMatrix.at(in, trackMatrix).then(DisplayMatrix.at(in, movieMatrix));
    Size coded = codedSize();
    StreamFormat stream = stream();
    Size size = stream != null && isPadded(coded, stream.size()) ? stream.size() : coded;
    IsoBox shape = extensions().find("pasp");
    if (shape != null && in.i32(shape.start()) > 0 && in.i32(shape.start() + 4) > 0) {
      size = size.withPixelRatio(in.i32(shape.start()), in.i32(shape.start() + 4));
    } else if (matrix.stretches()) {
      size = size.withPixelRatio(matrix.scaleAcross(), matrix.scaleDown());
    } else {
      double across = in.u16(trackMatrix + 36);
      double down = in.u16(trackMatrix + 40);
      // Any other size in the track's header states a shape, even a square one.
      boolean silent =
          across == 0 || down == 0 || (across == coded.width() && down == coded.height());
      size =
          silent && stream != null
              ? stream.stretch(size)
              : size.withPixelRatio(across * coded.height(), down * coded.width());
    }
    return matrix.turns() ? size.turned() : size;
  }

  /** What the codec's own header says, from the sample description or else the first frame. */
  private @Nullable StreamFormat stream() {
    IsoBox avc = extensions().find("avcC");
    IsoBox config = avc == null ? extensions().find("hvcC") : avc;
    if (config == null) {
      return null;
    }
    NalCodec codec = avc == null ? NalCodec.HEVC : NalCodec.AVC;
    StreamFormat described = codec.inConfig(config.in(), config.start(), config.end());
    return described != null ? described : codec.inFrame(config.in(), config.start(), firstFrame());
  }

  /** Where the first chunk starts or, in a fragmented file, the first data; else -1. */
  private long firstFrame() {
    FileBytes in = samples.in();
    IsoBox narrow = samples.find("stco");
    IsoBox chunks = narrow == null ? samples.find("co64") : narrow;
    if (chunks != null && chunks.end() - chunks.start() >= (narrow == null ? 16 : 12)) {
      return narrow == null ? in.i64(chunks.start() + 8) : in.u32(chunks.start() + 8);
    }
    IsoBox data = IsoBox.file(in).find("mdat");
    return data == null ? -1 : data.start();
  }

  /** Some recorders state whole macroblocks, 1088 for 1080, and leave the crop to the stream. */
  private static boolean isPadded(Size stated, Size real) {
    return isPadded(stated.width(), real.width()) && isPadded(stated.height(), real.height());
  }

  private static boolean isPadded(int stated, int real) {
    return stated >= real && stated - real < MACROBLOCK;
  }

  /** In MP4 proper, JPEG and PNG are kinds of {@code mp4v}, told by a byte in {@code esds}. */
  private boolean holdsPictures() {
    IsoBox descriptor = entry.is("mp4v") ? extensions().find("esds") : null;
    if (descriptor == null) {
      return PICTURE_CODECS.contains(entry.type());
    }
    FileBytes in = entry.in();
    long decoderConfig = afterDescriptorHeader(in, descriptor.start() + 4) + 3;
    int objectType = in.u8(afterDescriptorHeader(in, decoderConfig));
    return objectType == 0x6C || objectType == 0x6D;
  }

  /** A descriptor starts with a tag, and a length of one to four bytes. */
  private static long afterDescriptorHeader(FileBytes in, long descriptor) {
    long at = descriptor + 1;
    while (at < descriptor + 4 && in.u8(at) >= 0x80) {
      at++;
    }
    return at + 1;
  }
}
