package dev.babelbridge.ssr.internal.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.internal.json.Fields;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One message of esbuild's {@code --service} protocol: its length, an id whose lowest bit marks a
 * response, and a value. A value is a tag byte and its data. Numbers are 32 bits, little-endian.
 */
record Packet(int id, boolean request, Fields value) {
  private static final int NULL = 0;
  private static final int BOOLEAN = 1;
  private static final int NUMBER = 2;
  private static final int STRING = 3;
  private static final int BYTES = 4;
  private static final int ARRAY = 5;
  private static final int OBJECT = 6;

  /** The bytes that follow a length. The first that esbuild sends are its version. */
  static byte[] readFrame(InputStream in) throws IOException {
    return readExactly(in, buffer(readExactly(in, 4)).getInt());
  }

  static Packet read(InputStream in) throws IOException {
    ByteBuffer frame = buffer(readFrame(in));
    int id = frame.getInt();
    return new Packet(id >>> 1, (id & 1) == 0, Fields.of(decode(frame)));
  }

  byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeInt(out, 0);
    writeInt(out, (id << 1) | (request ? 0 : 1));
    encode(out, value.map());
    return buffer(out.toByteArray()).putInt(0, out.size() - 4).array();
  }

  private static byte[] readExactly(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static @Nullable Object decode(ByteBuffer in) throws IOException {
    int tag = in.get();
    return switch (tag) {
      case NULL -> null;
      case BOOLEAN -> in.get() != 0;
      case NUMBER -> in.getInt();
      case STRING -> new String(bytes(in), UTF_8);
      case BYTES -> bytes(in);
      case ARRAY -> {
        List<@Nullable Object> array = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
          array.add(decode(in));
        }
        yield array;
      }
      case OBJECT -> {
        Map<String, @Nullable Object> object = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
          object.put(new String(bytes(in), UTF_8), decode(in));
        }
        yield object;
      }
      default -> throw new IOException("a value has the unknown tag " + tag);
    };
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private static void encode(ByteArrayOutputStream out, @Nullable Object value) {
    if (value instanceof Boolean flag) {
      out.write(BOOLEAN);
      out.write(flag ? 1 : 0);
    } else if (value instanceof Integer number) {
      out.write(NUMBER);
      writeInt(out, number);
    } else if (value instanceof String text) {
      out.write(STRING);
      writeBytes(out, text.getBytes(UTF_8));
    } else if (value instanceof byte[] bytes) {
      out.write(BYTES);
      writeBytes(out, bytes);
    } else if (value instanceof List<?> items) {
      out.write(ARRAY);
      writeInt(out, items.size());
      items.forEach(item -> encode(out, item));
    } else if (value instanceof Map<?, ?> members) {
      out.write(OBJECT);
      writeInt(out, members.size());
      for (Map.Entry<?, ?> member : members.entrySet()) {
        writeBytes(out, String.valueOf(member.getKey()).getBytes(UTF_8));
        encode(out, member.getValue());
      }
    } else {
      out.write(NULL);
    }
  }

  private static void writeBytes(ByteArrayOutputStream out, byte[] bytes) {
    writeInt(out, bytes.length);
    out.writeBytes(bytes);
  }

  private static void writeInt(ByteArrayOutputStream out, int number) {
    out.writeBytes(buffer(new byte[4]).putInt(number).array());
  }
}
