package dev.babelbridge.internal.format.header;

import org.jspecify.annotations.Nullable;

/**
 * A box of the ISO base media format, on which MP4, MOV, HEIF, JPEG 2000 and JPEG XL are built.
 *
 * @param start where its content starts
 * @param end where its content ends, which is never past its parent
 * @param limit where its parent ends
 * @param cut whether it claims to be longer than its parent has room for
 */
public record IsoBox(FileBytes in, String type, long start, long end, long limit, boolean cut) {
  /** The whole file, as the parent of the top-level boxes. */
  public static IsoBox file(FileBytes in) {
    return new IsoBox(in, "", 0, in.size(), in.size(), false);
  }

  /** The box whose header stands here, or null if there is no room for one or it is no box. */
  public static @Nullable IsoBox at(FileBytes in, long at, long limit) {
    if (at < 0 || limit - at < 8) {
      return null;
    }
    long length = in.u32(at);
    String type = in.text(at + 4, 4);
    int header = 8;
    if (length == 1 && limit - at >= 16) {
      length = in.i64(at + 8);
      header = 16;
    } else if (length == 0) {
      length = limit - at;
    }
    if (length < header) {
      return null;
    }
    boolean cut = length > limit - at;
    return new IsoBox(in, type, at + header, cut ? limit : at + length, limit, cut);
  }

  public boolean is(String name) {
    return type.equals(name);
  }

  /** The version of a box that starts with a version and flags. */
  public int version() {
    return in.u8(start);
  }

  /** The flags of a box that starts with a version and flags. */
  public int flags() {
    return in.u24(start + 1);
  }

  /** A field that has 64 bits in version 1 of this box, and 32 in version 0. */
  public long wide(long at) {
    return version() == 1 ? in.i64(at) : in.u32(at);
  }

  /** This box less the fields that precede its children. */
  public IsoBox skip(int bytes) {
    return new IsoBox(in, type, Math.min(start + bytes, end), end, limit, cut);
  }

  public @Nullable IsoBox first() {
    return at(in, start, end);
  }

  public @Nullable IsoBox next() {
    return at(in, end, limit);
  }

  /** The first child of a type. */
  public @Nullable IsoBox find(String name) {
    IsoBox child = first();
    while (child != null && !child.is(name)) {
      child = child.next();
    }
    return child;
  }

  /** The first grandchild of a type, in the first child of a type. */
  public @Nullable IsoBox find(String name, String inner) {
    IsoBox child = find(name);
    return child == null ? null : child.find(inner);
  }

  /** The first child of a type that the format requires. */
  public IsoBox get(String name) {
    IsoBox child = find(name);
    if (child == null) {
      throw endsEarly()
          ? FormatException.truncated()
          : FormatException.corrupt("it has no " + name + " box");
    }
    return child;
  }

  /** Whether the file ends inside this box or inside its last child. */
  public boolean endsEarly() {
    long covered = start;
    for (IsoBox child = first(); child != null; child = child.next()) {
      covered = child.cut ? -1 : child.end;
    }
    return end == in.size() && (cut || covered < end);
  }
}
