package org.tenax.testkit.errors;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;

/** Loads a copy of the runtime whose steps can be seen. It shares the API, the medium and the host with the tests. */
final class InstrumentingLoader extends ClassLoader {
    /** The runtime as it is. */
    static final Opener RUNTIME = mutant((next, owner) -> next);

    private final Pattern instrumented =
            Pattern.compile("org\\.tenax\\.(core|undo|redo|undoredo|inplace|lock|stm)\\..*");
    private final Pattern shared = Pattern.compile("org\\.tenax\\.("
            + "(spi\\.)?[^.]*"
            + "|core\\.(medium\\.(Medium|Memory|Barrier|Spill)|host\\.Host)(\\$.*)?"
            + "|testkit\\.errors\\.(Steps|Opener))");
    private final BiFunction<ClassVisitor, String, ClassVisitor> mutation;

    private InstrumentingLoader(BiFunction<ClassVisitor, String, ClassVisitor> mutation) {
        super("instrumented", InstrumentingLoader.class.getClassLoader());
        this.mutation = mutation;
    }

    /** Returns a runtime whose classes pass through a visitor, which is given the next visitor and the class's name. */
    static Opener mutant(BiFunction<ClassVisitor, String, ClassVisitor> mutation) {
        try {
            return (Opener) new InstrumentingLoader(mutation)
                    .loadClass(Opener.Inside.class.getName())
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("org.tenax.") || shared.matcher(name).matches()) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String owner = name.replace('.', '/');
        try (InputStream in = getParent().getResourceAsStream(owner + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = in.readAllBytes();
            if (instrumented.matcher(name).matches()) {
                ClassWriter writer = new ClassWriter(0);
                new ClassReader(bytes).accept(mutation.apply(StepWeaver.ofClass(writer, owner), owner), 0);
                bytes = writer.toByteArray();
            }
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
