package org.tenax.testkit.errors;

import java.util.regex.Pattern;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Adds calls of {@link Steps} to one method: at its entry and its exits, at each call, and at each allocation.
 *
 * <p>A stack overflows on entry to a method. The step lies just before that, in the caller, so that calls of the JDK,
 * the medium and the host have one too.
 */
final class StepWeaver extends MethodVisitor {
    private static final String STEPS = Type.getInternalName(Steps.class);

    /** The JDK is not instrumented, so these of its methods count as allocations. */
    private static final Pattern ALLOCATING = Pattern.compile(String.join(
            "|",
            "java/util/(?!concurrent/atomic/|Arrays|Objects|function/).*\\.(add|put|offer|push|compute|merge).*",
            "java/.*\\.(copyOf.*|of|valueOf|toString|toList|toArray|iterator|stream|append|format.*|concat)",
            "java/util/stream/.*",
            "java/nio/.*\\.(allocate.*|slice|duplicate|wrap|as.*Buffer)",
            "java/time/Duration\\.of.*",
            "java/lang/.*\\.(getLogger|log|addSuppressed|getStackTrace|getBytes|start)",
            "java/util/concurrent/locks/Reentrant.*\\.lock.*",
            "org/tenax/core/medium/(Medium\\.(scratch|spill)|Spill\\..*)",
            "org/tenax/core/host/Host\\.background",
            ".*\\.clone"));

    private final String method;
    /** A handler cannot cover a constructor's start, so a constructor counts as part of its caller's frame. */
    private final boolean framed;

    private final String suffix;
    private final Label start = new Label();
    private int line;

    private StepWeaver(MethodVisitor next, String owner, String name) {
        super(Opcodes.ASM9, next);
        this.method = owner.substring(owner.lastIndexOf('/') + 1) + "." + name;
        this.framed = !name.equals("<init>");
        this.suffix = name.equals("<clinit>") ? "Initializer" : "";
    }

    /** Returns a visitor that weaves every method of a class. */
    static ClassVisitor ofClass(ClassVisitor next, String owner) {
        return new ClassVisitor(Opcodes.ASM9, next) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                return new StepWeaver(super.visitMethod(access, name, type, generic, thrown), owner, name);
            }
        };
    }

    @Override
    public void visitCode() {
        super.visitCode();
        frame("enter");
        super.visitLabel(start);
    }

    @Override
    public void visitLineNumber(int number, Label label) {
        line = number;
        super.visitLineNumber(number, label);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            frame("exit");
        }
        super.visitInsn(opcode);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
        String callee = owner.substring(owner.lastIndexOf('/') + 1) + "." + name;
        if (ALLOCATING.matcher(owner + "." + name).matches()) {
            step(callee, true);
        }
        step(callee, false);
        super.visitMethodInsn(opcode, owner, name, type, isInterface);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
        boolean lambda = bootstrap.getOwner().endsWith("LambdaMetafactory");
        if (lambda ? Type.getArgumentCount(type) > 0 : type.endsWith(")Ljava/lang/String;")) {
            step(lambda ? "a capturing lambda" : "a new string", true);
            step(name, false);
        }
        super.visitInvokeDynamicInsn(name, type, bootstrap, arguments);
    }

    /** The step follows the instruction, because stack map frames name a new object by the label before it. */
    @Override
    public void visitTypeInsn(int opcode, String type) {
        super.visitTypeInsn(opcode, type);
        if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
            step("new " + type.substring(type.lastIndexOf('/') + 1), true);
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        if (opcode == Opcodes.NEWARRAY) {
            step("a new array", true);
        }
        super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitMultiANewArrayInsn(String type, int dimensions) {
        step("a new array", true);
        super.visitMultiANewArrayInsn(type, dimensions);
    }

    @Override
    public void visitMaxs(int stack, int locals) {
        if (framed) {
            Label handler = new Label();
            super.visitTryCatchBlock(start, handler, handler, null);
            super.visitLabel(handler);
            super.visitFrame(Opcodes.F_FULL, 0, null, 1, new Object[] {"java/lang/Throwable"});
            frame("exit");
            super.visitInsn(Opcodes.ATHROW);
        }
        super.visitMaxs(stack + 1, locals);
    }

    private void frame(String event) {
        if (framed) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, STEPS, event + suffix, "()V", false);
        }
    }

    private void step(String what, boolean allocation) {
        super.visitLdcInsn(Steps.site(method + ":" + line + " at " + what, allocation));
        super.visitMethodInsn(Opcodes.INVOKESTATIC, STEPS, "step", "(I)V", false);
    }
}
