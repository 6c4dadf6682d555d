package dev.babelbridge.internal.format.image;

import com.drew.imaging.tiff.TiffProcessingException;
import com.drew.imaging.tiff.TiffReader;
import com.drew.lang.RandomAccessReader;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.tiff.DirectoryTiffHandler;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects chosen single numbers from TIFF directories, through metadata-extractor. Other values,
 * such as maker notes and thumbnails, are never fetched, and no link is followed. The first value
 * of a tag wins.
 */
final class TiffTags extends DirectoryTiffHandler {
  private static final int LONGEST_NUMBER = 8;

  private final int[] wanted;
  private final Directory values = new ExifIFD0Directory();
  private boolean damaged;

  TiffTags(int... wanted) {
    super(new Metadata(), null);
    this.wanted = wanted;
    pushDirectory(values);
  }

  /** Reads the directory that the TIFF header at the start of the bytes points to. */
  void readFirstDirectory(TiffBytes bytes) {
    try {
      new TiffReader().processTiff(bytes, this, 0);
    } catch (TiffProcessingException | IOException e) {
      damaged = true;
    }
  }

  /** Reads a directory in the byte order that the bytes are set to. */
  void readDirectory(TiffBytes bytes, int offset, boolean big) {
    try {
      TiffReader.processIfd(this, bytes, new HashSet<>(), offset, 0, big);
    } catch (IOException e) {
      damaged = true;
    }
  }

  /** Whether reading broke off. What was read until then is kept. */
  boolean damaged() {
    return damaged;
  }

  /** A tag's value, or 0 if it is absent or no single number. */
  double number(int tag) {
    return values.getObject(tag) instanceof Number number ? number.doubleValue() : 0;
  }

  /** A tag's value, or 0 if it is absent or of a type wider than SHORT. */
  int shortNumber(int tag) {
    return values.getObject(tag) instanceof Integer number ? number : 0;
  }

  /** Returning true makes the reader pass over the value. */
  @Override
  public boolean customProcessTag(
      int at, Set<Integer> visited, int header, RandomAccessReader bytes, int tag, int length) {
    for (int candidate : wanted) {
      if (candidate == tag) {
        return length > LONGEST_NUMBER
            || values.containsTag(tag)
            || !((TiffBytes) bytes).isValidIndex(at, length);
      }
    }
    return true;
  }

  @Override
  public void setTiffMarker(int marker) throws TiffProcessingException {
    if (marker != Tiff.CLASSIC) {
      throw new TiffProcessingException("not a TIFF header");
    }
  }

  @Override
  public boolean tryEnterSubIfd(int tag) {
    return false;
  }

  @Override
  public boolean hasFollowerIfd() {
    return false;
  }

  /** All directories fill the one set of values, so there is nothing to leave. */
  @Override
  public void endingIFD() {}

  @Override
  public @Nullable Long tryCustomProcessFormat(int tag, int format, long count) {
    return null;
  }
}
