package dev.bootfit.spark;

import dev.bootfit.internal.engine.run.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Brings the tallies of a wave to the driver. Each task's has counts of its own, so where the tasks are many, executors first join
 * neighbouring tallies into a few. They travel as bytes, since a tally that has been read takes many times the room.
 */
final class Tallies {
    private Tallies() {}

    /** Puts neighbouring tasks, by their places in the wave, into one part. */
    private static final class Neighbours extends Partitioner {
        private static final long serialVersionUID = 1;
        private final int tasks;
        private final int parts;

        Neighbours(int tasks, int parts) {
            this.tasks = tasks;
            this.parts = parts;
        }

        @Override
        public int numPartitions() {
            return parts;
        }

        @Override
        public int getPartition(Object place) {
            return (int) ((long) (Integer) place * parts / tasks);
        }
    }

    /** At most so many tallies, in order, from those of a wave's tasks under their places in it. */
    static JavaRDD<byte[]> joined(JavaPairRDD<Integer, byte[]> ofTasks, int most) {
        int tasks = ofTasks.getNumPartitions();
        return tasks <= most
                ? ofTasks.values()
                : ofTasks.repartitionAndSortWithinPartitions(new Neighbours(tasks, most))
                        .mapPartitions(Tallies::join);
    }

    private static Iterator<byte[]> join(Iterator<Tuple2<Integer, byte[]>> inOrder) {
        if (!inOrder.hasNext()) return Collections.emptyIterator();
        Tally all = read(inOrder.next()._2());
        inOrder.forEachRemaining(next -> all.append(read(next._2())));
        return List.of(bytes(all)).iterator();
    }

    static byte[] bytes(Tally tally) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(tally);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    static Tally read(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (Tally) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
