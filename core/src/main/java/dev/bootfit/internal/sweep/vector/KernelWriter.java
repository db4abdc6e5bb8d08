package dev.bootfit.internal.sweep.vector;

import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.sweep.plan.Plan;
import dev.bootfit.internal.sweep.plan.RowBody;
import dev.bootfit.internal.sweep.vector.VectorCode.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the class of one {@link Kernel}: a loop over rows, with lane values, sums and streams held in registers. */
final class KernelWriter {
    // The parameters of Kernel.run.
    private static final int SCALARS = 1,
            TABLE = 2,
            ARRAYS = 3,
            OFFSETS = 4,
            STREAMS = 5,
            ROW = 6,
            TO = 7,
            STRIDE = 8,
            LANE = 9;

    private final Plan plan;
    private final RowBody body;
    private final Stages.Stage stage;
    private final Map<Node, Integer> buffered;
    private final int width;
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor code;
    private final VectorCode v;
    private final VectorMath math;
    private final Map<Node, Value> values = new HashMap<>();
    private final Map<Integer, Integer> arrayLocals = new HashMap<>();
    private final List<Value> streams = new ArrayList<>();
    private final Map<Node, List<Value>> angles = new HashMap<>();
    private final int cellIndex;
    private final int bufferIndex;
    private final int firstOutput;
    private final int firstSum;
    private final int guardArray;

    private KernelWriter(Plan plan, Stages stages, Stages.Stage stage, int width) {
        this.plan = plan;
        this.body = plan.cell;
        this.stage = stage;
        this.buffered = stages.buffered;
        this.width = width;
        type.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
                "dev/bootfit/internal/sweep/vector/GeneratedKernel",
                null,
                "java/lang/Object",
                new String[] {"dev/bootfit/internal/sweep/vector/Kernel"});
        code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[D[[D[I[[JIIII)V", null, null);
        v = new VectorCode(code, LANE + 1);
        math = new VectorMath(v);
        cellIndex = v.newLocal();
        bufferIndex = v.newLocal();
        firstOutput = body.rows().size();
        firstSum = firstOutput + body.outputs().size();
        guardArray = firstSum + body.sums();
    }

    static byte[] write(Plan plan, Stages stages, Stages.Stage stage, int width) {
        KernelWriter writer = new KernelWriter(plan, stages, stage, width);
        writer.run();
        MethodVisitor constructor = writer.type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        end(constructor);
        return writer.type.toByteArray();
    }

    private void run() {
        hoist();
        List<Value> sums = stage.sums().stream()
                .map(i -> v.load(false, laneOf(firstSum + i)))
                .toList();
        Value guard = stage.nodes().stream().anyMatch(Stages::needsGuard) ? v.load(false, laneOf(guardArray)) : null;
        for (int word = 0; word < 4 && stage.nodes().stream().anyMatch(node -> node.op() == Op.UNIFORM); word++)
            streams.add(v.load(true, stream(word)));
        Label loop = new Label();
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, bufferIndex);
        code.visitLabel(loop);
        integers(ROW, STRIDE, Opcodes.IMUL);
        code.visitVarInsn(Opcodes.ILOAD, LANE);
        code.visitInsn(Opcodes.IADD);
        code.visitVarInsn(Opcodes.ISTORE, cellIndex);
        row(sums, guard);
        code.visitIincInsn(ROW, 1);
        code.visitIincInsn(bufferIndex, width * buffered.size());
        code.visitVarInsn(Opcodes.ILOAD, ROW);
        code.visitVarInsn(Opcodes.ILOAD, TO);
        code.visitJumpInsn(Opcodes.IF_ICMPLT, loop);
        for (int i = 0; i < sums.size(); i++)
            v.store(sums.get(i), laneOf(firstSum + stage.sums().get(i)));
        if (guard != null) v.store(guard, laneOf(guardArray));
        for (int word = 0; word < streams.size(); word++) v.store(streams.get(word), stream(word));
        end(code);
    }

    /** Before the loop: the arrays, and the values that are the same in every row. */
    private void hoist() {
        for (int array = 0; array <= guardArray + 1; array++) {
            arrayLocals.put(array, v.newLocal());
            boolean used = array < firstOutput
                    ? needs().contains(body.rows().get(array))
                    : array < firstSum
                            ? stage.outputs().contains(array - firstOutput)
                            : array >= guardArray || stage.sums().contains(array - firstSum);
            if (!used) continue;
            element(ARRAYS, array, Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ASTORE, arrayLocals.getOrDefault(array, 0));
        }
        for (Node node : needs()) {
            int scalar = plan.shared.indexOf(node);
            int row = body.rows().indexOf(node);
            if (scalar >= 0) values.put(node, v.broadcast(() -> element(SCALARS, scalar, Opcodes.DALOAD)));
            else if (row >= 0 && row < plan.laneRows) values.put(node, v.load(false, laneOf(row)));
        }
    }

    private Set<Node> needs() {
        Set<Node> needs = new LinkedHashSet<>();
        for (Node node : stage.nodes()) needs.addAll(node.args());
        for (int output : stage.outputs()) needs.add(body.outputs().get(output));
        for (int sum : stage.sums()) needs.addAll(body.factors().subList(2 * sum, 2 * sum + 2));
        return needs;
    }

    private void row(List<Value> sums, @Nullable Value guard) {
        for (Node node : stage.nodes()) {
            if (guard != null && Stages.needsGuard(node) && !angles.containsKey(node.arg(0))) {
                v.assign(guard, math.greaterAngle(guard, value(node.arg(0))));
            }
            Value value = compute(node, node.args().stream().map(this::value).toList());
            values.put(node, value);
            if (buffered.containsKey(node)) v.store(value, buffer(node));
        }
        for (int i = 0; i < sums.size(); i++) {
            Node a = body.factors().get(2 * stage.sums().get(i));
            Node b = body.factors().get(2 * stage.sums().get(i) + 1);
            v.assign(
                    sums.get(i),
                    a.is(1) || b.is(1)
                            ? v.add(value(a.is(1) ? b : a), sums.get(i))
                            : v.fma(value(a), value(b), sums.get(i)));
        }
        for (int output : stage.outputs()) {
            v.store(value(body.outputs().get(output)), () -> {
                place(firstOutput + output, cellIndex).run();
                element(OFFSETS, output, Opcodes.IALOAD);
                code.visitInsn(Opcodes.IADD);
            });
        }
    }

    private Value compute(Node node, List<Value> in) {
        return switch (node.op()) {
            case UNIFORM -> math.uniform(streams);
            case FMA -> v.fma(in.get(0), in.get(1), in.get(2));
            case SELECT -> v.where(in.get(0), "GT", math.of(0), in.get(1), in.get(2));
            case EXP -> math.exp(in.get(0));
            case LOG -> Stages.isOrdinary(node.arg(0)) ? math.ordinaryLog(in.get(0)) : math.log(in.get(0));
            case POWER_OF_TWO -> math.powerOfTwo(in.get(0));
            case SIN, COS ->
                angles.computeIfAbsent(node.arg(0), unused -> math.sinCos(in.get(0)))
                        .get(node.op() == Op.SIN ? 0 : 1);
            default ->
                v.call(
                        node.op().name().toLowerCase(Locale.ROOT),
                        in.get(0),
                        in.subList(1, in.size()).toArray(new Value[0]));
        };
    }

    /** A value of this row, loaded when it is first needed. */
    private Value value(Node node) {
        return values.computeIfAbsent(node, unused -> {
            int column = plan.point.outputs().indexOf(node);
            if (column < 0)
                return v.load(
                        false,
                        buffered.containsKey(node)
                                ? buffer(node)
                                : place(body.rows().indexOf(node), cellIndex));
            return v.broadcast(() -> {
                code.visitVarInsn(Opcodes.ALOAD, TABLE);
                code.visitVarInsn(Opcodes.ILOAD, ROW);
                constant(plan.point.outputs().size(), Opcodes.IMUL);
                constant(column, Opcodes.IADD);
                code.visitInsn(Opcodes.DALOAD);
            });
        });
    }

    private Runnable laneOf(int array) {
        return place(array, LANE);
    }

    private Runnable place(int array, int index) {
        return () -> {
            code.visitVarInsn(Opcodes.ALOAD, arrayLocals.getOrDefault(array, 0));
            code.visitVarInsn(Opcodes.ILOAD, index);
        };
    }

    private Runnable buffer(Node node) {
        return () -> {
            place(guardArray + 1, bufferIndex).run();
            constant(width * Node.at(buffered, node), Opcodes.IADD);
        };
    }

    private Runnable stream(int word) {
        return () -> {
            element(STREAMS, word, Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ILOAD, LANE);
        };
    }

    private void element(int array, int index, int load) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        constant(index, load);
    }

    private void constant(int value, int then) {
        code.visitLdcInsn(value);
        code.visitInsn(then);
    }

    private void integers(int first, int second, int then) {
        code.visitVarInsn(Opcodes.ILOAD, first);
        code.visitVarInsn(Opcodes.ILOAD, second);
        code.visitInsn(then);
    }

    private static void end(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
    }
}
