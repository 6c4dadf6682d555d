package dev.babelbridge.ssr.internal.props;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigInteger;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Fits JSON, whoever wrote it, for a {@code <script>} element and for JavaScript's numbers. */
public final class ScriptJson {
  private static final BigInteger LARGEST_EXACT = BigInteger.TWO.pow(53);
  private static final int DIGITS_OF_LARGEST = LARGEST_EXACT.toString().length();
  private static final JsonFactory PARSERS = new JsonFactory();

  private ScriptJson() {}

  /**
   * The same value, with no character that could end the element, open a comment in it or end a
   * line. JSON has those only inside strings, where an escape means the same.
   *
   * @throws IllegalArgumentException for a whole number that JavaScript would round
   * @throws PropsWriter.TooLarge if the heap is too small for it
   */
  public static String of(String json) {
    StringBuilder escaped = null;
    int copied = 0;
    int digits = 0;
    boolean mayRound = false;
    requireRoomFor(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      digits = c >= '0' && c <= '9' ? digits + 1 : 0;
      mayRound |= digits == DIGITS_OF_LARGEST;
      if (c == '<' || c == '>' || c == '&' || (c >= 0x2028 && isUnsafe(json, i))) {
        escaped = escaped == null ? new StringBuilder(json.length() + 64) : escaped;
        escaped.append(json, copied, i).append("\\u").append(HexFormat.of().toHexDigits(c));
        copied = i + 1;
        requireRoomFor(escaped.length());
      }
    }
    if (mayRound) {
      refuseRoundedNumbers(json);
    }
    return escaped == null ? json : escaped.append(json, copied, json.length()).toString();
  }

  private static void requireRoomFor(int length) {
    if (length > PropsWriter.MAX_LENGTH) {
      throw new PropsWriter.TooLarge();
    }
  }

  /** A line or paragraph separator, or half a surrogate pair, which UTF-8 cannot carry. */
  private static boolean isUnsafe(String text, int at) {
    char c = text.charAt(at);
    if (Character.isHighSurrogate(c)) {
      return text.codePointAt(at) == c;
    }
    if (Character.isLowSurrogate(c)) {
      return text.codePointBefore(at + 1) == c;
    }
    return c == 0x2028 || c == 0x2029;
  }

  private static void refuseRoundedNumbers(String json) {
    try (JsonParser parser = PARSERS.createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_NUMBER_INT
            && parser.getBigIntegerValue().abs().compareTo(LARGEST_EXACT) > 0) {
          throw new IllegalArgumentException(
              path(parser.getParsingContext())
                  + " is "
                  + parser.getText()
                  + ", which is beyond 2^53, so JavaScript would round it. Pass it as a String.");
        }
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("The props' writer did not give JSON.", e);
    }
  }

  private static String path(@Nullable JsonStreamContext place) {
    if (place == null || place.inRoot()) {
      return "props";
    }
    return path(place.getParent())
        + (place.inArray() ? "[" + place.getCurrentIndex() + "]" : "." + place.getCurrentName());
  }
}
