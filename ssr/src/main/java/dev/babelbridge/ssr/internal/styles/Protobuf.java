package dev.babelbridge.ssr.internal.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/**
 * A message in the wire format of Protocol Buffers, with as much of it as Sass needs. Google's
 * library would be on the class path of every application that renders, beside its own version.
 */
final class Protobuf {
  private static final int NUMBER = 0;
  private static final int BYTES = 2;

  private final Map<Integer, Object> fields = new HashMap<>();

  /** Of a repeated field, the last value is kept. */
  static Protobuf read(InputStream in) throws IOException {
    Protobuf message = new Protobuf();
    while (in.available() > 0) {
      int tag = readNumber(in);
      Object value =
          switch (tag & 7) {
            case NUMBER -> readNumber(in);
            case BYTES -> readBytes(in);
            default -> throw new IOException("a field has the unknown type " + (tag & 7));
          };
      message.fields.put(tag >>> 3, value);
    }
    return message;
  }

  static int readNumber(InputStream in) throws IOException {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      number |= (next & 0x7fL) << shift;
      if (next < 0x80) {
        return (int) number;
      }
    }
  }

  /** The bytes that follow their length. */
  static byte[] readBytes(InputStream in) throws IOException {
    int length = readNumber(in);
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException();
    }
    return bytes;
  }

  static void writeNumber(ByteArrayOutputStream out, int number) {
    int rest = number;
    while ((rest & ~0x7f) != 0) {
      out.write((rest & 0x7f) | 0x80);
      rest >>>= 7;
    }
    out.write(rest);
  }

  boolean has(int field) {
    return fields.containsKey(field);
  }

  int number(int field) {
    return fields.get(field) instanceof Integer number ? number : 0;
  }

  String text(int field) {
    return new String(bytes(field), UTF_8);
  }

  Protobuf message(int field) throws IOException {
    return read(new ByteArrayInputStream(bytes(field)));
  }

  private byte[] bytes(int field) {
    return fields.get(field) instanceof byte[] bytes ? bytes : new byte[0];
  }

  Protobuf with(int field, int number) {
    fields.put(field, number);
    return this;
  }

  Protobuf with(int field, String text) {
    fields.put(field, text.getBytes(UTF_8));
    return this;
  }

  Protobuf with(int field, Protobuf message) {
    fields.put(field, message.toBytes());
    return this;
  }

  byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    fields.forEach(
        (field, value) -> {
          writeNumber(out, (field << 3) | (value instanceof Integer ? NUMBER : BYTES));
          writeNumber(out, value instanceof Integer number ? number : bytes(field).length);
          out.writeBytes(bytes(field));
        });
    return out.toByteArray();
  }
}
