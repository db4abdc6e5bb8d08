package dev.bootfit.internal.model.curves;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A system, enlarged by the equations of whichever derivatives of its species are asked for. It serves one thread. */
final class Sensitivities {
    /** The species first, then the derivatives as they were met. */
    final List<Equations.Solved> members = new ArrayList<>();

    final List<Node> states = new ArrayList<>();
    private final Equations system;

    Sensitivities(Equations system) {
        this.system = system;
        for (int i = 0; i < system.states.size(); i++) members.add(new Equations.Solved(system, i, List.of()));
        states.addAll(system.states);
    }

    /** The place of a member, which joins if it is new. */
    int place(Equations.Solved member) {
        if (!members.contains(member)) {
            members.add(member);
            states.add(Node.input());
        }
        return members.indexOf(member);
    }

    /** The rates of all members. More join until none is lacking. */
    List<Node> rates() {
        List<Node> rates = new ArrayList<>();
        while (rates.size() < members.size()) rates.add(rate(members.get(rates.size())));
        return rates;
    }

    List<Node> starts() {
        List<Node> starts = new ArrayList<>();
        for (Equations.Solved member : members) {
            Node start = system.starts.get(member.species());
            for (int argument : member.by()) start = Derivatives.of(start, system.arguments.get(argument));
            starts.add(start);
        }
        return starts;
    }

    private Node rate(Equations.Solved member) {
        Node rate = system.rates.get(member.species());
        for (int argument : member.by()) {
            Node sum = Derivatives.of(rate, system.arguments.get(argument));
            for (int k = 0, known = members.size(); k < known; k++) {
                Node partial = Derivatives.of(rate, states.get(k));
                if (!partial.is(0))
                    sum = sum.plus(partial.times(states.get(place(members.get(k).and(argument)))));
            }
            rate = sum;
        }
        return rate;
    }

    /** A member's rate as a graph of the solution at these arguments. */
    Node rateAt(Equations.Solved member, List<Node> arguments) {
        Node rate = rate(member);
        Map<Node, Node> there = new HashMap<>();
        for (int j = 0; j < arguments.size(); j++) there.put(system.arguments.get(j), arguments.get(j));
        for (int k = 0; k < members.size(); k++) there.put(states.get(k), Node.call(members.get(k), arguments));
        return rate.substitute(there);
    }
}
