package dev.babelbridge.internal.format.header;

import java.util.Locale;

/** Says what a file is when no reader knows it, since that usually shows how to mend it. */
public final class UnknownFormat {
  private static final int SAMPLE = 512;

  private UnknownFormat() {}

  public static String describe(FileBytes in) {
    String head = sample(in);
    if (head.isEmpty()) {
      return "the file is empty";
    }
    if (text(in).contains("version https://git-lfs")) {
      return "the file is a Git LFS pointer: run git lfs pull";
    }
    if (isHtml(in)) {
      return htmlPage();
    }
    if (head.startsWith("\037\213")) {
      return "the file is compressed with gzip, as an SVGZ is: unpack it first";
    }
    if (head.startsWith("\211PNG") && head.length() >= 8) {
      return "the file is a PNG whose line endings were converted: restore it and mark it as binary";
    }
    if ("\211PNG\r\n\032".startsWith(head)
        || "\377\330".startsWith(head)
        || "GIF89".startsWith(head)) {
      return FormatException.truncated().reason();
    }
    if (head.startsWith("ID3") || head.startsWith("fLaC") || head.startsWith("WAVE", 8)) {
      return "the file is audio and has no video track";
    }
    String kind = kind(head);
    return kind.isEmpty()
        ? "the file is not an image or video of a supported format"
        : "the file is " + kind + ", not an image or video of a supported format";
  }

  public static boolean isHtml(FileBytes in) {
    String text = text(in);
    return text.contains("<!doctype html") || text.contains("<html") || text.contains("<body");
  }

  public static String htmlPage() {
    return "the file is an HTML page, not an image or video: download the file itself again";
  }

  private static String kind(String head) {
    if (head.startsWith("%PDF")) {
      return "a PDF document";
    }
    if (head.startsWith("PK\003\004")) {
      return "a ZIP archive";
    }
    if (head.startsWith("data:")) {
      return "the text of a data URI";
    }
    if (head.chars().allMatch(c -> c == 0)) {
      return "blank (it starts with nothing but zeros)";
    }
    return head.chars().allMatch(c -> c >= ' ' || Ascii.isSpace(c)) ? "plain text" : "";
  }

  /** The start of the file in lower case, legible whether it is UTF-8 or UTF-16. */
  private static String text(FileBytes in) {
    return sample(in).replace("\0", "").toLowerCase(Locale.ROOT);
  }

  private static String sample(FileBytes in) {
    return in.text(0, (int) Math.min(in.size(), SAMPLE));
  }
}
