package io.frtm.input.plant.gateway;

import io.frtm.input.options.Limits;
import io.frtm.input.plant.TagValue;
import io.frtm.input.text.QualityText;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which gateways disown a value. An uncertain one is kept, as it is from files. */
final class SignalQuality {
  private static final Pattern STATUS_CODE = Pattern.compile("0x(\\p{XDigit}{1,8})\\b");

  /** The top bit of an OPC UA status code. */
  private static final long UA_BAD = 1L << 31;

  /** An OPC DA quality is a byte, which is bad if its top two bits are clear. */
  private static final int DA_UNCERTAIN = 64;

  private static final int DA_LAST = 255;

  private SignalQuality() {}

  /** For a value that is known to be a quality. */
  static boolean isGood(TagValue quality) {
    double number = quality.number();
    return Double.isNaN(number)
        ? !saysBad(quality) && !"false".equalsIgnoreCase(quality.text())
        : number == 1 || (number >= DA_UNCERTAIN && number <= DA_LAST);
  }

  /** For a value that may be something else: only words and status codes count. */
  static boolean saysBad(TagValue quality) {
    String text = Objects.requireNonNullElse(quality.text(), "");
    Matcher code = STATUS_CODE.matcher(text);
    return code.find()
        ? (Long.parseLong(code.group(1), 16) & UA_BAD) != 0
        : text.length() < Limits.NAME_LENGTH && QualityText.saysFaulty(text);
  }
}
