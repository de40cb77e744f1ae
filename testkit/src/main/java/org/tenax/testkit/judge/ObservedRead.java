package org.tenax.testkit.judge;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.tenax.ReadTransaction;
import org.tenax.Transaction;

/** Passes every call on to a transaction that only reads, and notes the bytes and the roots that it returns. */
record ObservedRead(ReadTransaction read, Sighting sighting, Runnable beforeCall) implements InvocationHandler {
    /** Returns the read with this observer listening. It has the methods for writing only if the read has. */
    ReadTransaction proxy() {
        Class<?> type = read instanceof Transaction ? Transaction.class : ReadTransaction.class;
        return (ReadTransaction) Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        if (method.getName().equals("equals")) {
            return proxy == arguments[0];
        }
        beforeCall.run();
        Object result;
        try {
            result = method.invoke(read, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
        switch (method.getName()) {
            case "getByte" -> sighting.saw((long) arguments[0], Byte.BYTES, (byte) result);
            case "getShort" -> sighting.saw((long) arguments[0], Short.BYTES, (short) result);
            case "getInt" -> sighting.saw((long) arguments[0], Integer.BYTES, (int) result);
            case "getLong" -> sighting.saw((long) arguments[0], Long.BYTES, (long) result);
            case "getBytes" ->
                sighting.saw((long) arguments[0], (byte[]) arguments[1], (int) arguments[2], (int) arguments[3]);
            case "root" -> sighting.sawRoot((String) arguments[0], (String) arguments[1], (long) result);
            default -> {}
        }
        return result;
    }
}
