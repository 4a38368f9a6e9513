package io.frtm.cli.simulate;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option that counts something. */
public final class Count implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    if (!text.matches("[0-9]{1,7}")) {
      throw new TypeConversionException(
          "expected a whole number from 0 to 9999999, not '" + text + "'");
    }
    return Integer.valueOf(text);
  }
}
