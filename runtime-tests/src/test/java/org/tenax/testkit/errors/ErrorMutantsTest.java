package org.tenax.testkit.errors;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.tenax.Durability;
import org.tenax.core.medium.Medium;

/**
 * The error explorer can fail. Each mutant loses the exception handlers of one class. It passes the explorer's run
 * without an error, so only an injection can tell it from the real runtime.
 */
class ErrorMutantsTest {
    @Test
    void aLockThatAnErrorLeavesLockedIsFound() {
        String fault = firstFault("org/tenax/core/host/Mutex", Duration.ofMillis(400));
        assertTrue(fault.contains(" hangs."), fault);
    }

    @Test
    void aHeapThatGoesOnAfterHalfACommitIsFound() {
        String fault = firstFault("org/tenax/core/engine/Logging", Cast.PATIENCE);
        assertTrue(fault.contains("is torn") || fault.contains("leaves a wrong file"), fault);
    }

    private static String firstFault(String mutated, Duration patience) {
        Opener mutant = InstrumentingLoader.mutant((next, name) -> name.equals(mutated) ? withoutHandlers(next) : next);
        Trial.Plot plot = new Trial.Plot(new Setup("redo", Durability.SYNC, Medium.Kind.DISK), Scenario.COMMIT, false);
        List<AssertionError> faults = new ErrorExplorer(mutant, List.of(plot), 1)
                .explore(ErrorKind.STACK_OVERFLOW, place -> place.site, patience, 1)
                .faults();
        assertFalse(faults.isEmpty(), "The mutant has survived.");
        return faults.get(0).getMessage();
    }

    private static ClassVisitor withoutHandlers(ClassVisitor next) {
        return new ClassVisitor(Opcodes.ASM9, next) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String generic, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, type, generic, thrown)) {
                    @Override
                    public void visitTryCatchBlock(Label start, Label end, Label handler, String caught) {}
                };
            }
        };
    }
}
