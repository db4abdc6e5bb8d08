package dev.bootfit.internal.engine.graph;

import java.util.List;

/** A derivative of exp(x²)·erfc(x). The function is good to 10⁻¹⁴ of its value, and the first derivative to 10⁻¹². */
public record Erfcx(int order) implements Special {
    /** From here on the recurrence would cancel, and the asymptotic series has all the digits. */
    private static final double FAR = 8;

    private static final int TERMS = 20;
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    @Override
    public Node expand(List<Node> arguments) {
        Node x = arguments.get(0);
        Node size = Expansions.least(x.abs(), 27);
        Node head = size.plus(0x1p32).plus(-0x1p32);
        Node grown = head.squared()
                .exp()
                .times(size.minus(head).times(size.plus(head)).exp());
        Node tail = Expansions.scaledTail(x.abs());
        Node value = x.negate().select(grown.times(2).minus(tail), tail);
        if (order == 0) return value;
        Node before = Node.of(-1 / ROOT_PI);
        for (int n = 0; n < order; n++) {
            Node next = x.times(value).plus(before.times(Math.max(1, n))).times(2);
            before = value;
            value = next;
        }
        return x.plus(-FAR).select(asymptotic(x.reciprocal()), value);
    }

    private Node asymptotic(Node inverse) {
        double[] coefficients = new double[TERMS];
        double term = 1 / ROOT_PI;
        for (int k = 0; k < TERMS; k++) {
            coefficients[k] = term;
            for (int n = 1; n <= order; n++) coefficients[k] *= -(2 * k + n);
            term *= -(k + 0.5);
        }
        return Expansions.polynomial(inverse.squared(), coefficients)
                .times(Node.of(Op.POW, inverse, Node.of(order + 1)));
    }

    @Override
    public Node slope(Node use, int argument) {
        return new Erfcx(order + 1).of(use.arg(0));
    }
}
