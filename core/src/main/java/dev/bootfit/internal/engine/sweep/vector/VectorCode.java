package dev.bootfit.internal.engine.sweep.vector;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.bootfit.internal.engine.strip.Fma;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes calls of the Vector API as bytecode. Each result goes to a local variable of its own. As nothing links to the
 * incubator module when the library is built, it builds and runs without it.
 */
final class VectorCode {
    static final String PACKAGE = "jdk/incubator/vector/";

    private static final String VECTOR = "L" + PACKAGE + "Vector;";
    private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
    private static final String MASK = "L" + PACKAGE + "VectorMask;";

    /** A vector in a local variable: of doubles, or of their bits. */
    record Value(int local, boolean bits) {
        String owner() {
            return PACKAGE + (bits ? "LongVector" : "DoubleVector");
        }

        String type() {
            return "L" + owner() + ";";
        }
    }

    private final MethodVisitor code;
    private int nextLocal;
    private int operations;

    VectorCode(MethodVisitor code, int firstLocal) {
        this.code = code;
        this.nextLocal = firstLocal;
    }

    int newLocal() {
        return nextLocal++;
    }

    Value constant(double value) {
        return broadcast(() -> code.visitLdcInsn(value));
    }

    Value bitsConstant(long value) {
        Value like = new Value(0, true);
        species(like);
        code.visitLdcInsn(value);
        code.visitMethodInsn(INVOKESTATIC, like.owner(), "broadcast", "(" + SPECIES + "J)" + like.type(), false);
        return keep(true);
    }

    /** {@code number} pushes a double. */
    Value broadcast(Runnable number) {
        Value like = new Value(0, false);
        species(like);
        number.run();
        code.visitMethodInsn(INVOKESTATIC, like.owner(), "broadcast", "(" + SPECIES + "D)" + like.type(), false);
        return keep(false);
    }

    /** {@code place} pushes an array and an index. */
    Value load(boolean bits, Runnable place) {
        Value like = new Value(0, bits);
        species(like);
        place.run();
        code.visitMethodInsn(
                INVOKESTATIC,
                like.owner(),
                "fromArray",
                "(" + SPECIES + (bits ? "[J" : "[D") + "I)" + like.type(),
                false);
        return keep(bits);
    }

    void store(Value value, Runnable place) {
        push(value);
        place.run();
        code.visitMethodInsn(
                INVOKEVIRTUAL, value.owner(), "intoArray", "(" + (value.bits ? "[J" : "[D") + "I)V", false);
    }

    void assign(Value variable, Value value) {
        push(value);
        code.visitVarInsn(ASTORE, variable.local);
    }

    /** A method of the vector, such as {@code add} or {@code sqrt}, with any further vectors as its arguments. */
    Value call(String method, Value a, Value... rest) {
        push(a);
        for (Value value : rest) push(value);
        code.visitMethodInsn(
                INVOKEVIRTUAL, a.owner(), method, "(" + VECTOR.repeat(rest.length) + ")" + a.type(), false);
        return keep(a.bits);
    }

    Value add(Value a, Value b) {
        return call("add", a, b);
    }

    Value sub(Value a, Value b) {
        return call("sub", a, b);
    }

    Value mul(Value a, Value b) {
        return call("mul", a, b);
    }

    Value fma(Value a, Value b, Value c) {
        return Fma.FUSED ? call("fma", a, b, c) : add(mul(a, b), c);
    }

    Value xor(Value a, Value b) {
        push(a);
        operator("XOR", "Associative");
        push(b);
        code.visitMethodInsn(
                INVOKEVIRTUAL, a.owner(), "lanewise", "(" + operatorType("Binary") + VECTOR + ")" + a.type(), false);
        return keep(true);
    }

    /** {@code LSHL}, {@code LSHR} or {@code ASHR}. */
    Value shift(Value a, String direction, int places) {
        push(a);
        operator(direction, "Binary");
        code.visitLdcInsn((long) places);
        code.visitMethodInsn(
                INVOKEVIRTUAL, a.owner(), "lanewise", "(" + operatorType("Binary") + "J)" + a.type(), false);
        return keep(true);
    }

    /** The same bits as the other type. */
    Value flip(Value a) {
        Value like = new Value(0, !a.bits);
        push(a);
        // Java 17 may box reinterpretAsDoubles, since it finds the species too late; here that is a constant.
        species(like);
        code.visitInsn(ICONST_0);
        code.visitMethodInsn(INVOKEVIRTUAL, a.owner(), "reinterpretShape", "(" + SPECIES + "I)" + VECTOR, false);
        code.visitTypeInsn(CHECKCAST, like.owner());
        return keep(like.bits);
    }

    /** {@code then} where a compares with b as named ({@code LT}, {@code GT} or {@code EQ}), else {@code otherwise}. */
    Value where(Value a, String comparison, Value b, Value then, Value otherwise) {
        push(otherwise);
        push(then);
        push(a);
        operator(comparison, "Comparison");
        push(b);
        code.visitMethodInsn(
                INVOKEVIRTUAL, a.owner(), "compare", "(" + operatorType("Comparison") + VECTOR + ")" + MASK, false);
        code.visitMethodInsn(INVOKEVIRTUAL, then.owner(), "blend", "(" + VECTOR + MASK + ")" + then.type(), false);
        return keep(then.bits);
    }

    private void operator(String name, String kind) {
        code.visitFieldInsn(GETSTATIC, PACKAGE + "VectorOperators", name, operatorType(kind));
    }

    private static String operatorType(String kind) {
        return "L" + PACKAGE + "VectorOperators$" + kind + ";";
    }

    private void species(Value like) {
        code.visitFieldInsn(GETSTATIC, like.owner(), "SPECIES_PREFERRED", SPECIES);
    }

    private void push(Value value) {
        code.visitVarInsn(ALOAD, value.local);
    }

    private Value keep(boolean bits) {
        operations++;
        Value value = new Value(nextLocal++, bits);
        code.visitVarInsn(ASTORE, value.local);
        pin(value);
        return value;
    }

    /** Calls that fold to nothing, but change how much C2 has parsed when it comes to each later one. */
    void pad(int calls) {
        if (calls == 0) return;
        Value any = constant(0);
        for (int i = 0; i < calls; i++) {
            push(any);
            species(any);
            code.visitMethodInsn(INVOKEVIRTUAL, any.owner(), "check", "(" + SPECIES + ")" + VECTOR, false);
            code.visitInsn(Opcodes.POP);
        }
    }

    /** Those written so far that make a vector. */
    int operations() {
        return operations;
    }

    /** Tells C2 the exact class of a vector, so that it needs no profile to inline a call on it. */
    void pin(Value value) {
        code.visitFieldInsn(GETSTATIC, KernelWriter.NAME, value.bits ? "BITS" : "DOUBLES", "Ljava/lang/Class;");
        push(value);
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
        code.visitTypeInsn(CHECKCAST, value.owner());
        code.visitVarInsn(ASTORE, value.local);
    }

    /** Declares the constants that hold the exact classes. */
    static void declareClasses(ClassWriter type) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        for (boolean bits : new boolean[] {false, true}) {
            String field = bits ? "BITS" : "DOUBLES";
            type.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, field, "Ljava/lang/Class;", null, null);
            new VectorCode(code, 0).species(new Value(0, bits));
            code.visitMethodInsn(
                    Opcodes.INVOKEINTERFACE, PACKAGE + "VectorSpecies", "vectorType", "()Ljava/lang/Class;", true);
            code.visitFieldInsn(Opcodes.PUTSTATIC, KernelWriter.NAME, field, "Ljava/lang/Class;");
        }
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }
}
