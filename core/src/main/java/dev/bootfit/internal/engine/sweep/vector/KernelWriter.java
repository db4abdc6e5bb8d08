package dev.bootfit.internal.engine.sweep.vector;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.sweep.plan.Plan;
import dev.bootfit.internal.engine.sweep.vector.VectorCode.Value;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the class of one {@link Kernel}: a loop down the strips, with lane values, sums and streams held in registers, or along one strip.
 * The code names no array or scalar itself, but takes the next of its places for each.
 */
final class KernelWriter {
    static final String NAME = "dev/bootfit/internal/engine/sweep/vector/GeneratedKernel";
    private static final String PARENT = "dev/bootfit/internal/engine/sweep/vector/Kernel";

    // The parameters of Kernel.run.
    private static final int SCALARS = 1,
            ARRAYS = 2,
            PLACES = 3,
            OFFSETS = 4,
            STREAMS = 5,
            STRIP = 6,
            STRIPS = 7,
            STRIDE = 8,
            LANE = 9,
            BUFFERED = 10;

    private final Plan plan;
    private final Stages stages;
    private final Stage stage;
    private final ArrayOrder order;
    private final IntArrayList places = new IntArrayList();
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor code;
    private final VectorCode v;
    private final VectorMath math;
    private final Map<Node, Value> values = new HashMap<>();
    private final Map<Node, Supplier<Value>> loads = new HashMap<>();
    private final Map<Node, Runnable> stores = new HashMap<>();
    private final List<Value> streams = new ArrayList<>();
    private final Map<Node, List<Value>> angles = new HashMap<>();
    private final int cell;

    /** Whether the loop runs along one strip, so that every turn has other sums and streams. */
    private final boolean along;

    /** Each attempt gives other code, which does the same. */
    KernelWriter(Plan plan, Stages stages, Stage stage, int width, boolean along, int attempt) {
        this.along = along;
        this.plan = plan;
        this.stages = stages;
        this.stage = stage;
        order = new ArrayOrder(plan);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, PARENT, null);
        code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[[D[I[I[[JIIIII)V", null, null);
        v = new VectorCode(code, BUFFERED + 1);
        math = new VectorMath(v);
        cell = v.newLocal();
        v.pad(3 * attempt);
        run(width);
        VectorCode.declareClasses(type);
        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
        end(constructor);
    }

    byte[] bytes() {
        return type.toByteArray();
    }

    int operations() {
        return v.operations();
    }

    int[] places() {
        return places.toIntArray();
    }

    private void run(int width) {
        for (Node node : stage.needs()) prepare(node);
        for (Node node : stage.nodes) if (stage.kept.contains(node)) prepareStore(node);
        for (Node node : stage.kept) if (!stores.containsKey(node)) prepareStore(node);
        List<Runnable> outputs =
                stage.outputs.keySet().stream().map(this::output).toList();

        List<Runnable> sumPlaces =
                stage.terms.stream().map(term -> laneOf(order.sum(term.sum()))).toList();
        Runnable guardPlace = stage.guards() ? laneOf(order.angles()) : null;
        List<Runnable> streamPlaces =
                IntStream.range(0, stage.draws() ? 4 : 0).mapToObj(this::stream).toList();
        Supplier<Carried> load = () -> carry(sumPlaces, guardPlace, streamPlaces);
        Carried held = along ? null : load.get();
        // The loop's step is no constant, so C2 neither unrolls nor splits it, and compiles it far sooner.
        integers(STRIP, STRIDE, Opcodes.IMUL);
        assignSum(LANE, cell);
        integers(STRIPS, STRIDE, Opcodes.IMUL);
        assignSum(cell, STRIPS);
        Label loop = new Label();
        code.visitLabel(loop);
        if (held != null) held.places.keySet().forEach(v::pin);
        Carried carried = held == null ? load.get() : held;
        strip(carried.sums, carried.guard, outputs.iterator());
        if (held == null) carried.places.forEach(v::store);
        code.visitIincInsn(STRIP, 1);
        code.visitIincInsn(BUFFERED, width);
        code.visitVarInsn(Opcodes.ILOAD, STRIDE);
        assignSum(cell, cell);
        code.visitVarInsn(Opcodes.ILOAD, cell);
        code.visitVarInsn(Opcodes.ILOAD, STRIPS);
        code.visitJumpInsn(Opcodes.IF_ICMPLT, loop);
        if (held != null) held.places.forEach(v::store);
        end(code);
    }

    /** The values that a lane takes from strip to strip, and where each is put back. */
    private record Carried(List<Value> sums, @Nullable Value guard, Map<Value, Runnable> places) {}

    private Carried carry(List<Runnable> sums, @Nullable Runnable guard, List<Runnable> words) {
        Map<Value, Runnable> places = new LinkedHashMap<>();
        Carried carried = new Carried(
                sums.stream().map(place -> carry(false, place, places)).toList(),
                guard == null ? null : carry(false, guard, places),
                places);
        for (Runnable word : words) streams.add(carry(true, word, places));
        return carried;
    }

    private Value carry(boolean bits, Runnable place, Map<Value, Runnable> carried) {
        Value value = v.load(bits, place);
        carried.put(value, place);
        return value;
    }

    /** Before the loop: loads a value that is the same in every strip, or finds the array of one that is not. */
    private void prepare(Node node) {
        int scalar = plan.cell.scalars().indexOf(node);
        int strip = plan.cell.strips().indexOf(node);
        if (stages.isBuffered(node)) {
            Runnable place = hoisted(order.buffer(stages.buffer(node)), BUFFERED);
            loads.put(node, () -> v.load(false, place));
        } else if (scalar >= plan.shared.size()) {
            Runnable place = hoisted(order.column(scalar - plan.shared.size()), STRIP);
            loads.put(
                    node,
                    () -> v.broadcast(() -> {
                        place.run();
                        code.visitInsn(Opcodes.DALOAD);
                    }));
        } else if (scalar >= 0) {
            values.put(node, v.broadcast(() -> element(SCALARS, place(scalar), Opcodes.DALOAD)));
        } else if (strip < plan.laneStrips) {
            values.put(node, v.load(false, laneOf(strip)));
        } else {
            Runnable place = hoisted(strip, cell);
            loads.put(node, () -> v.load(false, place));
        }
    }

    private void prepareStore(Node node) {
        stores.put(node, hoisted(order.buffer(stages.buffer(node)), BUFFERED));
    }

    private Runnable output(int output) {
        Runnable place = hoisted(order.output(output), cell);
        int offset = v.newLocal();
        element(OFFSETS, place(output), Opcodes.IALOAD);
        code.visitVarInsn(Opcodes.ISTORE, offset);
        return () -> {
            place.run();
            code.visitVarInsn(Opcodes.ILOAD, offset);
            code.visitInsn(Opcodes.IADD);
        };
    }

    private void strip(List<Value> sums, @Nullable Value guard, Iterator<Runnable> outputs) {
        for (Node node : stage.nodes) {
            if (guard != null && !angles.containsKey(node.arg(0)))
                v.assign(guard, math.greaterAngle(guard, value(node.arg(0))));
            Value value = compute(node, node.args().stream().map(this::value).toList());
            values.put(node, value);
            if (stores.containsKey(node)) v.store(value, Node.at(stores, node));
        }
        for (Node node : stage.kept) if (!stage.nodes.contains(node)) v.store(value(node), Node.at(stores, node));
        for (int i = 0; i < sums.size(); i++) {
            Stage.Term term = stage.terms.get(i);
            v.assign(sums.get(i), v.fma(value(term.a()), value(term.b()), sums.get(i)));
        }
        for (Node node : stage.outputs.values()) v.store(value(node), outputs.next());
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

    /** A value of this strip, loaded when it is first needed. */
    private Value value(Node node) {
        return values.computeIfAbsent(node, unused -> Node.at(loads, node).get());
    }

    /** Takes the next place, and returns its number. */
    private int place(int value) {
        places.add(value);
        return places.size() - 1;
    }

    /** Keeps an array in a local variable. The result pushes it and an index. */
    private Runnable hoisted(int array, int index) {
        int local = v.newLocal();
        element(ARRAYS, place(array), Opcodes.AALOAD);
        code.visitVarInsn(Opcodes.ASTORE, local);
        return () -> {
            code.visitVarInsn(Opcodes.ALOAD, local);
            code.visitVarInsn(Opcodes.ILOAD, index);
        };
    }

    private Runnable laneOf(int array) {
        if (along) return hoisted(array, BUFFERED);
        int place = place(array);
        return () -> {
            element(ARRAYS, place, Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ILOAD, LANE);
        };
    }

    private Runnable stream(int word) {
        return () -> {
            code.visitVarInsn(Opcodes.ALOAD, STREAMS);
            code.visitLdcInsn(word);
            code.visitInsn(Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ILOAD, along ? BUFFERED : LANE);
        };
    }

    private void element(int array, int place, int load) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitVarInsn(Opcodes.ALOAD, PLACES);
        code.visitLdcInsn(place);
        code.visitInsn(Opcodes.IALOAD);
        code.visitInsn(load);
    }

    /** Adds a variable to the number on the stack, and stores the sum. */
    private void assignSum(int addend, int variable) {
        code.visitVarInsn(Opcodes.ILOAD, addend);
        code.visitInsn(Opcodes.IADD);
        code.visitVarInsn(Opcodes.ISTORE, variable);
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
