package dev.bootfit.cli.option;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The fields of a class that picocli's annotations mark as options. Picocli reads them anew for every object, which takes longer than a small fit, so
 * they are read once here, and picocli is left to give help and to say what is wrong with a request.
 */
public final class OptionFields {
    private static final ClassValue<OptionFields> OF_CLASS = new ClassValue<>() {
        @Override
        protected OptionFields computeValue(Class<?> type) {
            return new OptionFields(type);
        }
    };

    private static final Map<Class<?>, Function<String, Object>> CONVERSIONS = Map.of(
            String.class, text -> text,
            Path.class, Path::of,
            int.class, Integer::valueOf,
            Integer.class, Integer::valueOf,
            Long.class, Long::valueOf);

    /** A field, and the fields of the groups that lead to it. */
    record Slot(List<Field> groups, Field field) {
        boolean isSwitch() {
            return field.getType() == boolean.class;
        }

        boolean isList() {
            return field.getType() == List.class;
        }

        /** Null if the field cannot take these words. */
        private @Nullable Object convert(List<String> words) {
            if (isSwitch()) return words.isEmpty() ? Boolean.TRUE : null;
            if (isList()) return words.isEmpty() ? null : new ArrayList<>(words);
            Function<String, Object> conversion = CONVERSIONS.get(field.getType());
            try {
                return words.size() == 1 && conversion != null ? conversion.apply(words.get(0)) : null;
            } catch (IllegalArgumentException unreadable) {
                return null;
            }
        }

        private void set(Object target, Object value) {
            try {
                Object owner = target;
                for (Field group : groups) owner = group.get(owner);
                field.set(owner, value);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private final Map<String, Slot> options = new HashMap<>();
    private final List<String> required = new ArrayList<>();
    private @Nullable Slot operands;

    private OptionFields(Class<?> type) {
        read(type, List.of());
    }

    public static OptionFields of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    private void read(Class<?> type, List<Field> groups) {
        if (type.getSuperclass() != Object.class) read(type.getSuperclass(), groups);
        for (Field field : type.getDeclaredFields()) {
            field.setAccessible(true);
            Option option = field.getAnnotation(Option.class);
            if (option != null) {
                options.put(option.names()[0], new Slot(groups, field));
                if (option.required()) required.add(option.names()[0]);
            } else if (field.isAnnotationPresent(Parameters.class)) operands = new Slot(groups, field);
            else if (field.isAnnotationPresent(ArgGroup.class) || field.isAnnotationPresent(Mixin.class)) {
                List<Field> deeper = new ArrayList<>(groups);
                deeper.add(field);
                read(field.getType(), deeper);
            }
        }
    }

    @Nullable
    Slot named(String option) {
        return options.get(option);
    }

    /** Sets the fields of an object. If the request asks for help, or has a fault, it sets none and gives false. */
    public boolean fill(Object target, Request request) {
        Map<Slot, List<String>> given = new HashMap<>();
        for (Map.Entry<String, List<String>> option : request.options().entrySet()) {
            Slot slot = options.get(option.getKey());
            if (slot == null) return false;
            given.put(slot, option.getValue());
        }
        if (operands != null) given.put(operands, request.operands());
        else if (!request.operands().isEmpty()) return false;
        Map<Slot, Object> values = new HashMap<>();
        given.forEach((slot, words) -> values.compute(slot, (unused, none) -> slot.convert(words)));
        if (values.size() < given.size() || !required.stream().allMatch(request::has)) return false;
        values.forEach((slot, value) -> slot.set(target, value));
        return true;
    }
}
