package dev.tontine.gateway.simulation;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Uses classes by their members' names, whatever their access or their class loader. */
final class Reflection {
    private record Member(Class<?> type, String name, int parameters) {}

    private static final Map<Member, Method> METHODS = new HashMap<>();
    private static final Map<Member, Field> FIELDS = new HashMap<>();

    private interface Access {
        Object run() throws ReflectiveOperationException;
    }

    private Reflection() {}

    static Object create(Class<?> type, Object... arguments) {
        Constructor<?> constructor = fitting(List.of(type.getDeclaredConstructors()), type.getName(), arguments);
        return unchecked(() -> constructor.newInstance(arguments));
    }

    /** Calls a method that the target's own class declares, or a static one if the target is a class. */
    static Object call(Object target, String name, Object... arguments) {
        Method method = METHODS.computeIfAbsent(
                new Member(classOf(target), name, arguments.length),
                member -> fitting(Arrays.asList(member.type.getDeclaredMethods()), name, arguments));
        return unchecked(() -> method.invoke(target, arguments));
    }

    /** Reads a field, or a static one if the target is a class. */
    static Object field(Object target, String name) {
        Field field = FIELDS.computeIfAbsent(new Member(classOf(target), name, 0), member ->
                (Field) unchecked(() -> member.type.getDeclaredField(name)));
        field.setAccessible(true);
        return unchecked(() -> field.get(target));
    }

    /** Implements an interface by a function of a method's name and its arguments. */
    static Object implement(Class<?> type, BiFunction<String, Object[], Object> methods) {
        return Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        methods.apply(method.getName(), arguments == null ? new Object[0] : arguments));
    }

    private static Class<?> classOf(Object target) {
        return target instanceof Class<?> type ? type : target.getClass();
    }

    private static <T extends Executable> T fitting(List<T> candidates, String name, Object[] arguments) {
        T found = candidates.stream()
                .filter(candidate -> candidate.getName().equals(name) && takes(candidate, arguments))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + name + " takes " + Arrays.toString(arguments)));
        found.setAccessible(true);
        return found;
    }

    private static boolean takes(Executable candidate, Object[] arguments) {
        MethodType boxed =
                MethodType.methodType(void.class, candidate.getParameterTypes()).wrap();
        boolean fits = boxed.parameterCount() == arguments.length;
        for (int i = 0; fits && i < arguments.length; i++) {
            fits = boxed.parameterType(i).isInstance(arguments[i]);
        }
        return fits;
    }

    private static Object unchecked(Access access) {
        try {
            return access.run();
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
