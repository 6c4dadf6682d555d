package dev.babelbridge.internal.format;

/** MP4 and QuickTime: the first video track. */
final class Mp4 {
  private Mp4() {}

  static boolean matches(Source in) {
    return in.matches(4, "ftyp");
  }

  static Header read(Source in) {
    Box moov = Box.file(in).get("moov");
    Box mvhd = moov.get("mvhd");
    long at = mvhd.start();
    double seconds =
        mvhd.version() == 1
            ? (double) in.i64(at + 24) / in.u32(at + 20)
            : (double) in.u32(at + 16) / in.u32(at + 12);
    for (Box trak = moov.first(); trak != null; trak = trak.next()) {
      Box hdlr = trak.is("trak") ? trak.find("mdia", "hdlr") : null;
      if (hdlr != null && in.matches(hdlr.start() + 8, "vide")) {
        long entry = trak.get("mdia").get("minf").get("stbl").get("stsd").start() + 16;
        Size size = Size.of(in.u16(entry + 24), in.u16(entry + 26));
        return Header.video(in.matches(8, "qt  ") ? Type.MOV : Type.MP4, size, seconds);
      }
    }
    throw FormatException.noVideoTrack();
  }
}
