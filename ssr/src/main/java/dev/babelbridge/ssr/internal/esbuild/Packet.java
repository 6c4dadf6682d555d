package dev.babelbridge.ssr.internal.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/**
 * One message of esbuild's {@code --service} protocol: its length, an id whose lowest bit marks a
 * response, and a value. A value is a tag byte and its data. Numbers are 32 bits, little-endian.
 */
record Packet(int id, boolean request, JsonNode value) {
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
    return new Packet(id >>> 1, (id & 1) == 0, decode(frame));
  }

  byte[] toBytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeInt(out, 0);
    writeInt(out, (id << 1) | (request ? 0 : 1));
    encode(out, value);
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

  private static JsonNode decode(ByteBuffer in) throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    int tag = in.get();
    return switch (tag) {
      case NULL -> nodes.nullNode();
      case BOOLEAN -> nodes.booleanNode(in.get() != 0);
      case NUMBER -> nodes.numberNode(in.getInt());
      case STRING -> nodes.textNode(new String(bytes(in), UTF_8));
      case BYTES -> nodes.binaryNode(bytes(in));
      case ARRAY -> {
        ArrayNode array = nodes.arrayNode();
        for (int left = in.getInt(); left > 0; left--) {
          array.add(decode(in));
        }
        yield array;
      }
      case OBJECT -> {
        ObjectNode object = nodes.objectNode();
        for (int left = in.getInt(); left > 0; left--) {
          object.set(new String(bytes(in), UTF_8), decode(in));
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

  private static void encode(ByteArrayOutputStream out, JsonNode value) throws IOException {
    switch (value.getNodeType()) {
      case BOOLEAN -> {
        out.write(BOOLEAN);
        out.write(value.booleanValue() ? 1 : 0);
      }
      case NUMBER -> {
        out.write(NUMBER);
        writeInt(out, value.intValue());
      }
      case STRING -> {
        out.write(STRING);
        writeBytes(out, value.textValue().getBytes(UTF_8));
      }
      case BINARY -> {
        out.write(BYTES);
        writeBytes(out, value.binaryValue());
      }
      case ARRAY -> {
        out.write(ARRAY);
        writeInt(out, value.size());
        for (JsonNode item : value) {
          encode(out, item);
        }
      }
      case OBJECT -> {
        out.write(OBJECT);
        writeInt(out, value.size());
        for (Map.Entry<String, JsonNode> entry : value.properties()) {
          writeBytes(out, entry.getKey().getBytes(UTF_8));
          encode(out, entry.getValue());
        }
      }
      default -> out.write(NULL);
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
