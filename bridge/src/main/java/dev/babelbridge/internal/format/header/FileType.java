package dev.babelbridge.internal.format.header;

import java.util.Locale;

/** The formats that have a reader. A constant's name in lower case is what users see. */
public enum FileType {
  AVIF("image/avif"),
  BMP("image/bmp"),
  CEL("image/x-kiss-cel"),
  CUR("image/x-icon"),
  DDS("image/vnd.ms-dds"),
  FITS("image/fits"),
  GIF("image/gif"),
  HDR("image/vnd.radiance"),
  HEIC("image/heic"),
  ICNS("image/x-icns"),
  ICO("image/x-icon"),
  J2C("image/j2c"),
  JP2("image/jp2"),
  JPG("image/jpeg"),
  JXL("image/jxl"),
  KTX("image/ktx"),
  KTX2("image/ktx2"),
  MNG("video/x-mng"),
  PAM("image/x-portable-arbitrarymap"),
  PBM("image/x-portable-bitmap"),
  PFM("image/x-portable-floatmap"),
  PGM("image/x-portable-graymap"),
  PNG("image/png"),
  PPM("image/x-portable-pixmap"),
  PSD("image/vnd.adobe.photoshop"),
  SVG("image/svg+xml"),
  TGA("image/x-tga"),
  TIFF("image/tiff"),
  WEBP("image/webp"),
  XBM("image/x-xbitmap"),
  XPM("image/x-xpixmap"),

  AVI("video/x-msvideo"),
  FLI("video/x-fli"),
  FLV("video/x-flv"),
  MKV("video/x-matroska"),
  MOV("video/quicktime"),
  MP4("video/mp4"),
  OGV("video/ogg"),
  WEBM("video/webm"),
  WMV("video/x-ms-wmv");

  private final String shortName = name().toLowerCase(Locale.ROOT);
  private final String mime;

  FileType(String mime) {
    this.mime = mime;
  }

  /** The usual file extension. */
  public String shortName() {
    return shortName;
  }

  /** The MIME type under which such a file is served. */
  public String mime() {
    return mime;
  }
}
