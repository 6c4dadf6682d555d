package dev.babelbridge.server;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A part of a file. It is empty where a request asks for bytes that the file does not have. */
record ByteRange(long start, long length) {
  private static final Pattern SINGLE = Pattern.compile("(?i)bytes=\\s*(\\d*)-(\\d*)\\s*");

  /** What a Range header asks for; nothing if the whole file is the answer, as for a list. */
  static Optional<ByteRange> of(@Nullable String header, long size) {
    Matcher range = SINGLE.matcher(header == null ? "" : header);
    if (!range.matches() || (range.group(1) + range.group(2)).isEmpty()) {
      return Optional.empty();
    }
    if (range.group(1).isEmpty()) {
      long length = atMost(range.group(2), size);
      return Optional.of(new ByteRange(size - length, length));
    }
    long start = atMost(range.group(1), size);
    long last = range.group(2).isEmpty() ? size - 1 : atMost(range.group(2), size - 1);
    return Optional.of(new ByteRange(start, Math.max(0, last + 1 - start)));
  }

  /** For the Content-Range header. */
  String describe(long size) {
    return "bytes " + (length == 0 ? "*" : start + "-" + (start + length - 1)) + "/" + size;
  }

  private static long atMost(String digits, long limit) {
    return new BigInteger(digits).min(BigInteger.valueOf(limit)).longValue();
  }
}
