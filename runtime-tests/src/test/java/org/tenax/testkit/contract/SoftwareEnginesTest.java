package org.tenax.testkit.contract;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.tenax.Durability;

class SoftwareEnginesTest {
    @TestFactory
    Stream<DynamicTest> redo() {
        return EngineContract.of("redo").tests();
    }

    @TestFactory
    Stream<DynamicTest> undo() {
        return EngineContract.of("undo").refusing(Durability.DELAYED).tests();
    }

    @TestFactory
    Stream<DynamicTest> undoRedo() {
        return EngineContract.of("undoredo").tests();
    }

    @TestFactory
    Stream<DynamicTest> lockRedo() {
        return EngineContract.of("lock-redo").tests();
    }

    @TestFactory
    Stream<DynamicTest> lockUndo() {
        return EngineContract.of("lock-undo").refusing(Durability.DELAYED).tests();
    }

    @TestFactory
    Stream<DynamicTest> lockUndoRedo() {
        return EngineContract.of("lock-undoredo").tests();
    }

    @TestFactory
    Stream<DynamicTest> stm() {
        return EngineContract.of("stm").tests();
    }
}
