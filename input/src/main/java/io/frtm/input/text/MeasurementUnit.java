package io.frtm.input.text;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit of measure that frtm knows. A value {@code x} in it is {@code (x + offset) * scale} in the
 * first unit listed for its quantity. The factors are those of NIST SP 811, appendix B.
 */
public record MeasurementUnit(String quantity, double scale, double offset)
    implements Serializable {
  private static final String TIME = "time";
  private static final double PSI = 6894.757293168;
  private static final double GALLON = 3.785411784;
  private static final Pattern VESSEL = Pattern.compile("[A-Za-z]|[A-Z]+\\d");
  private static final Pattern FILLERS = Pattern.compile("[\\s^._]");
  private static final Map<String, MeasurementUnit> KNOWN = new HashMap<>();

  static {
    add(new MeasurementUnit("temperature", 1, 0), "°c degc c celsius gradc oc ?c");
    add(new MeasurementUnit("temperature", 1 / 1.8, -32), "°f degf f fahrenheit ?f");
    add(new MeasurementUnit("temperature", 1, -273.15), "k kelvin °k degk");
    add(TIME, 1, "s sec secs second seconds");
    add(TIME, 1e-9, "ns");
    add(TIME, 1e-6, "us μs");
    add(TIME, 1e-3, "ms msec");
    add(TIME, 60, "min mins minute minutes");
    add(TIME, 3600, "h hr hrs hour hours std");
    add(TIME, 86_400, "d day days");
    add("pressure", 1, "pa");
    add("pressure", 100, "hpa mbar");
    add("pressure", 1e3, "kpa");
    add("pressure", 1e5, "bar");
    add("pressure", 101_325, "atm");
    add("pressure", PSI, "psi");
    add("pressure", 101_325 / 760.0, "torr mmhg");
    add("gauge pressure", 1e5, "barg bar(g)");
    add("gauge pressure", 100, "mbarg");
    add("gauge pressure", 1e3, "kpag");
    add("gauge pressure", PSI, "psig");
    add("absolute pressure", 1e5, "bara bar(a)");
    add("absolute pressure", 100, "mbara");
    add("absolute pressure", PSI, "psia");
    add("mass", 1, "g");
    add("mass", 1e-3, "mg");
    add("mass", 1e3, "kg");
    add("mass", 1e6, "t");
    add("mass", 453.59237, "lb lbs");
    add("volume", 1, "l ltr litre liter litres liters");
    add("volume", 1e-6, "μl ul");
    add("volume", 1e-3, "ml cm3");
    add("volume", 100, "hl");
    add("volume", 1e3, "m3");
    add("length", 1, "m");
    add("length", 1e-3, "mm");
    add("length", 1e-2, "cm");
    add("length", 0.0254, "inch");
    add("length", 0.3048, "ft");
    add("volume/time", 1 / 60.0, "lpm");
    add("volume/time", 1 / 3600.0, "lph");
    add("volume/time", GALLON / 60, "gpm");
    add("standard flow", 1, "slpm slm");
    add("standard flow", 1e-3, "sccm");
    add("rotation", 1, "rpm 1/min u/min min-1");
    add("power", 1, "w");
    add("power", 1e3, "kw");
    add("voltage", 1, "v");
    add("voltage", 1e-3, "mv");
    add("current", 1, "a");
    add("current", 1e-3, "ma");
    add("conductivity", 1, "μs/cm us/cm");
    add("conductivity", 1e3, "ms/cm");
    add("share", 1, "% percent pct %sat %do %rh vol% %vol");
    add("share", 1e-4, "ppm");
    add("acidity", 1, "ph");
    add("frequency", 1, "hz");
    add("energy", 1, "kwh");
    add("viscosity", 1, "cp");
  }

  /** The unit of this symbol, in any case and spacing, or of a quotient of two such as L/min. */
  public static @Nullable MeasurementUnit of(String symbol) {
    if (symbol.equals("MPa")) {
      // Only its case tells it from a millipascal.
      return new MeasurementUnit("pressure", 1e6, 0);
    }
    String key = key(symbol);
    MeasurementUnit known = KNOWN.get(key);
    int slash = key.indexOf('/');
    if (known != null || slash < 0) {
      return known;
    }
    MeasurementUnit over = KNOWN.get(key.substring(0, slash));
    MeasurementUnit under = KNOWN.get(key.substring(slash + 1));
    return over == null || under == null
        ? null
        : new MeasurementUnit(over.quantity + "/" + under.quantity, over.scale / under.scale, 0);
  }

  /**
   * Whether the text is a unit of measure and not also a likely name of a vessel, as C or M3 is.
   */
  public static boolean isUnmistakable(String text) {
    return !text.isEmpty() && !VESSEL.matcher(text).matches() && of(text) != null;
  }

  /** The symbol without case, spaces and the many ways to write a degree or a cube. */
  public static String key(String symbol) {
    String plain = symbol.replace('º', '°').replace('˚', '°').replace('\ufffd', '°');
    String lower = Normalizer.normalize(plain, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return FILLERS.matcher(lower).replaceAll("");
  }

  public boolean isTime() {
    return quantity.equals(TIME);
  }

  /** The value in another unit of the same quantity. */
  public double convert(double value, MeasurementUnit target) {
    return (value + offset) * scale / target.scale - target.offset;
  }

  private static void add(String quantity, double scale, String symbols) {
    add(new MeasurementUnit(quantity, scale, 0), symbols);
  }

  private static void add(MeasurementUnit unit, String symbols) {
    for (String symbol : symbols.split(" ", -1)) {
      KNOWN.put(symbol, unit);
    }
  }
}
