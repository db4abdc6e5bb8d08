package dev.bootfit.internal.solve.careful;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WalledStepTest {
    @Test
    void isTheAllowedPointNearestToTheFreeStep() {
        Random random = new Random(1);
        int blocked = 0;
        for (int trial = 0; trial < 500; trial++) {
            int size = 1 + random.nextInt(5);
            double[][] root = new double[size][size];
            for (int j = 0; j < size; j++) root[j][j] = 1;
            double[] target = normals(random, size);
            List<Wall> walls = new ArrayList<>();
            for (int k = random.nextInt(7); k >= 0; k--) {
                walls.add(new Wall(random.nextBoolean() ? 1e-3 : random.nextDouble(), normals(random, size), true));
                if (random.nextInt(4) == 0) walls.add(walls.get(walls.size() - 1));
            }
            WalledStep step = new WalledStep(root, target, walls, new double[size], 1e-9);
            assertArrayEquals(hildreth(target, walls), step.shortOf(1), 1e-5, "trial " + trial);
            for (Wall wall : walls) assertTrue(wall.gap() + Doubles.dot(wall.inward(), step.shortOf(1)) > 0);
            if (!step.meetsKink()) continue;
            blocked++;
            assertTrue(walls.stream().anyMatch(wall -> wall.gap() + Doubles.dot(wall.inward(), step.across()) < 0));
        }
        assertTrue(blocked > 250, blocked + " steps met a wall");
    }

    /** Hildreth's method finds the same point by another way, with one multiplier at a time. */
    private static double[] hildreth(double[] target, List<Wall> walls) {
        double[] point = target.clone();
        double[] multipliers = new double[walls.size()];
        double moved = 1;
        for (int round = 0; moved > 1e-13 && round < 2_000_000; round++) {
            moved = 0;
            for (int k = 0; k < multipliers.length; k++) {
                double[] normal = walls.get(k).inward();
                double change = Math.max(
                        -multipliers[k],
                        -(walls.get(k).gap() + Doubles.dot(normal, point)) / Doubles.dot(normal, normal));
                multipliers[k] += change;
                Doubles.addMultiple(point, change, normal);
                moved += Math.abs(change);
            }
        }
        return point;
    }

    private static double[] normals(Random random, int size) {
        double[] values = new double[size];
        for (int j = 0; j < size; j++) values[j] = random.nextGaussian();
        return values;
    }
}
