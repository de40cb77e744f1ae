package org.tenax.hw.config;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One setting: its name, its default, what it means and which values it takes.
 *
 * @param <T> the type of its value
 */
public final class Key<T> {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18}(?:\\.\\d{1,9})?)\\s*(?:([kmgt])i?)?b?");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}(\\.\\d{1,18})?|\\.\\d{1,18}");

    private final String name;
    private final String defaultText;
    private final String meaning;
    private final String expected;
    private final Function<String, T> parser;

    private Key(String name, String defaultText, String meaning, String expected, Function<String, T> parser) {
        this.name = name;
        this.defaultText = defaultText;
        this.meaning = meaning;
        this.expected = expected;
        this.parser = parser;
    }

    /** Makes a key for a whole number. */
    public static Key<Integer> integer(String name, int byDefault, int least, int most, String meaning) {
        return new Key<>(name, "" + byDefault, meaning, "a whole number from " + least + " to " + most, text -> {
            int value = Integer.parseInt(text.replace("_", ""));
            require(value >= least && value <= most);
            return value;
        });
    }

    /** Makes a key for a size in bytes, which may be written with KB, MB, GB or TB, each a power of 1,024. */
    public static Key<Long> size(String name, String byDefault, long least, long most, String meaning) {
        String expected = "a size from " + least + " to " + most + " bytes, such as 64, 32KB or 8MB";
        return new Key<>(name, byDefault, meaning, expected, text -> {
            Matcher size = SIZE.matcher(text.replace("_", ""));
            require(size.matches());
            int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
            long value = new BigDecimal(size.group(1))
                    .multiply(BigDecimal.valueOf(1L << shift))
                    .longValueExact();
            require(value >= least && value <= most);
            return value;
        });
    }

    /** Makes a key for a decimal number that is not negative. */
    public static Key<Double> number(String name, double byDefault, double least, double most, String meaning) {
        String expected = "a number from " + plain(least) + " to " + plain(most) + ", with a point for decimals";
        return new Key<>(name, plain(byDefault), meaning, expected, text -> parseNumber(text, least, most));
    }

    /** Makes a key for a fixed count of numbers, written with spaces between them. */
    public static Key<List<Double>> numbers(String name, String byDefault, double most, String meaning) {
        int count = byDefault.split(" ", -1).length;
        String expected = count + " numbers from 0 to " + plain(most) + ", with spaces between them";
        return new Key<>(name, byDefault, meaning, expected, text -> {
            String[] parts = text.split(",?\\s+", -1);
            require(parts.length == count);
            return Arrays.stream(parts).map(part -> parseNumber(part, 0, most)).toList();
        });
    }

    /** Makes a key that is on or off. */
    public static Key<Boolean> flag(String name, boolean byDefault, String meaning) {
        return new Key<>(name, "" + byDefault, meaning, "true or false", text -> switch (text) {
            case "true", "on", "yes" -> true;
            case "false", "off", "no" -> false;
            default -> throw new IllegalArgumentException();
        });
    }

    /** Makes a key for a constant of an enum, written in lower case with hyphens for underscores. */
    public static <E extends Enum<E>> Key<E> choice(String name, E byDefault, String meaning) {
        List<E> constants = List.of(byDefault.getDeclaringClass().getEnumConstants());
        List<String> words = constants.stream().map(Key::spelling).toList();
        return new Key<>(name, spelling(byDefault), meaning, "one of " + String.join(", ", words), text -> {
            require(words.contains(text));
            return constants.get(words.indexOf(text));
        });
    }

    /** Makes a key for the name of a plug-in. */
    public static Key<String> word(String name, String byDefault, String meaning) {
        return new Key<>(name, byDefault, meaning, "one word", text -> {
            require(text.matches("[a-z0-9+._-]+"));
            return text;
        });
    }

    /** Returns the name, such as {@code l1.size}. */
    public String name() {
        return name;
    }

    /** Returns the default as a machine file would give it. */
    String defaultText() {
        return defaultText;
    }

    /** Returns one sentence on what the setting means. */
    public String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return name;
    }

    T parse(String text, String origin) {
        try {
            return parser.apply(text.toLowerCase(Locale.ROOT));
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    origin + ": " + name + " is \"" + Spelling.shorten(text) + "\", but must be " + expected + ".", e);
        }
    }

    private static double parseNumber(String text, double least, double most) {
        require(NUMBER.matcher(text).matches());
        double value = Double.parseDouble(text);
        require(value >= least && value <= most);
        return value;
    }

    private static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
